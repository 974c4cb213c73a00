namespace DebugTree.Values;

/// <summary>
/// The members to show of the framework's everyday types. Each getter here takes no lock, throws in no state, changes
/// nothing that a program can see, and calls no object that the program could have supplied. For any other, the entry
/// names a field, as in <c>Message=_message</c>.
/// </summary>
internal static class FrameworkMembers
{
    private static readonly Dictionary<string, string> ByType = new()
    {
        ["System.Exception"] = "Message=_message",
        ["System.ArgumentException"] = "ParamName=_paramName",
        ["System.ObjectDisposedException"] = "ObjectName=_objectName",
        ["System.AggregateException"] = "InnerExceptions=_innerExceptions",
        ["System.Net.Http.HttpRequestException"] = "StatusCode=<StatusCode>k__BackingField",
        ["System.Runtime.ExceptionServices.ExceptionDispatchInfo"] = "SourceException",

        ["System.ConsoleKeyInfo"] = "Key Modifiers",
        ["System.OperatingSystem"] = "Platform Version",
        ["System.TimeZoneInfo"] = "Id",
        ["System.UriBuilder"] = "Scheme Host Port Path=_path",
        ["System.WeakReference"] = "IsAlive",
        ["System.Runtime.CompilerServices.FormattableStringFactory+ConcreteFormattableString"] = "Format",
        ["System.Runtime.CompilerServices.StrongBox`1"] = "Value",

        ["System.Buffers.ArrayBufferWriter`1"] = "WrittenCount",
        ["System.Buffers.ReadOnlySequence`1"] = "Length",
        ["System.Collections.Generic.LinkedListNode`1"] = "Value",
        ["System.Collections.Generic.PriorityQueue`2"] = "Count",
        ["System.Collections.Specialized.BitVector32"] = "Data",
        ["System.Collections.Specialized.ListDictionary"] = "Count",
        ["System.Collections.Specialized.NameValueCollection"] = "Count",
        ["System.Linq.Grouping`2"] = "Key=_key Count=_count",
        ["System.Linq.Lookup`2"] = "Count",

        ["System.Collections.Specialized.NotifyCollectionChangedEventArgs"] =
            "Action NewStartingIndex OldStartingIndex",
        ["System.ComponentModel.CancelEventArgs"] = "Cancel",
        ["System.ComponentModel.DataAnnotations.ValidationResult"] = "ErrorMessage",
        ["System.ComponentModel.ProgressChangedEventArgs"] = "ProgressPercentage",
        ["System.ComponentModel.PropertyChangedEventArgs"] = "PropertyName",
        ["System.ComponentModel.PropertyChangingEventArgs"] = "PropertyName",
        ["System.IO.FileSystemEventArgs"] = "ChangeType Name",
        ["System.IO.RenamedEventArgs"] = "OldName Name",
        ["System.Timers.ElapsedEventArgs"] = "SignalTime",
        ["System.UnhandledExceptionEventArgs"] = "ExceptionObject",

        ["System.Data.DataColumn"] = "ColumnName",
        ["System.Data.DataRow"] = "Table",
        ["System.Data.DataSet"] = "DataSetName",
        ["System.Data.DataTable"] = "TableName",

        // A stopwatch's time differs from run to run, and would make every call that takes one differ.
        ["System.Diagnostics.Stopwatch"] = "IsRunning",
        ["System.Diagnostics.Activity"] = "DisplayName",
        ["System.Diagnostics.ActivityContext"] = "TraceId SpanId",
        ["System.Diagnostics.ActivitySource"] = "Name",
        ["System.Diagnostics.ProcessStartInfo"] = "FileName",
        ["System.Diagnostics.StackFrame"] = "Method=_method",
        ["System.Diagnostics.StackTrace"] = "FrameCount",

        ["System.Drawing.Color"] = "A R G B",
        ["System.Drawing.Point"] = "X Y",
        ["System.Drawing.PointF"] = "X Y",
        ["System.Drawing.Rectangle"] = "X Y Width Height",
        ["System.Drawing.RectangleF"] = "X Y Width Height",
        ["System.Drawing.Size"] = "Width Height",
        ["System.Drawing.SizeF"] = "Width Height",
        ["System.Numerics.Matrix3x2"] = "M11 M12 M21 M22 M31 M32",
        ["System.Numerics.Matrix4x4"] = "M11 M12 M13 M14 M21 M22 M23 M24 M31 M32 M33 M34 M41 M42 M43 M44",
        ["System.Numerics.Plane"] = "Normal D",
        ["System.Numerics.Quaternion"] = "X Y Z W",

        ["System.Globalization.CompareInfo"] = "Name",
        ["System.Globalization.CultureInfo"] = "Name",
        ["System.Globalization.DateTimeFormatInfo"] = "ShortDatePattern",
        ["System.Globalization.NumberFormatInfo"] = "NumberDecimalSeparator NumberGroupSeparator",
        ["System.Globalization.RegionInfo"] = "Name",
        ["System.Globalization.StringInfo"] = "String",

        ["System.IO.BinaryReader"] = "BaseStream=_stream",
        ["System.IO.BinaryWriter"] = "BaseStream=OutStream",
        ["System.IO.BufferedStream"] = "UnderlyingStream=_stream",
        ["System.IO.Compression.ZipArchive"] = "Mode",
        ["System.IO.Compression.ZipArchiveEntry"] = "FullName",
        ["System.IO.DirectoryInfo"] = "FullName",
        ["System.IO.DriveInfo"] = "Name",
        ["System.IO.FileInfo"] = "FullName",
        ["System.IO.FileStream"] = "Name",
        ["System.IO.FileSystemWatcher"] = "Path",
        ["System.IO.StreamReader"] = "BaseStream=_stream",
        ["System.IO.StreamWriter"] = "BaseStream=_stream",
        ["System.IO.StringReader"] = "Position=_pos Text=_s",
        ["System.IO.StringWriter"] = "Text=_sb",

        ["System.Net.Cookie"] = "Name Domain",
        ["System.Net.DnsEndPoint"] = "Host Port",
        ["System.Net.IPEndPoint"] = "Address Port",
        ["System.Net.NetworkCredential"] = "UserName",
        ["System.Net.Http.Headers.AuthenticationHeaderValue"] = "Scheme",
        ["System.Net.Http.Headers.EntityTagHeaderValue"] = "Tag",
        ["System.Net.Http.Headers.MediaTypeHeaderValue"] = "MediaType",
        ["System.Net.Http.Headers.MediaTypeWithQualityHeaderValue"] = "MediaType",
        ["System.Net.Http.HttpClient"] = "BaseAddress",
        ["System.Net.Http.HttpRequestMessage"] = "Method RequestUri",
        ["System.Net.Http.HttpResponseMessage"] = "StatusCode",
        ["System.Net.Mail.MailAddress"] = "User Host",
        ["System.Net.Mail.MailMessage"] = "Subject",
        ["System.Net.Mime.ContentType"] = "MediaType",
        ["System.Net.Sockets.Socket"] = "SocketType Connected",

        ["System.Reflection.AssemblyName"] = "Name Version",
        ["System.Security.Claims.ClaimsIdentity"] = "AuthenticationType",
        ["System.Security.Claims.ClaimsPrincipal"] = "Identities=_identities",
        ["System.Security.Cryptography.HashAlgorithmName"] = "Name",

        ["System.Text.ASCIIEncoding"] = "CodePage",
        ["System.Text.CompositeFormat"] = "Format",
        ["System.Text.Latin1Encoding"] = "CodePage",
        ["System.Text.UnicodeEncoding"] = "CodePage",
        ["System.Text.UTF32Encoding"] = "CodePage",
        ["System.Text.UTF8Encoding"] = "CodePage",
        ["System.Text.Json.JsonEncodedText"] = "Value",
        ["System.Text.RegularExpressions.GroupCollection"] = "Count",
        ["System.Text.RegularExpressions.Regex"] = "Pattern=pattern Options=roptions",

        ["System.Threading.AsyncLocal`1"] = "Value",
        ["System.Threading.Barrier"] = "ParticipantCount",
        ["System.Threading.CancellationTokenSource"] = "IsCancellationRequested",
        ["System.Threading.CountdownEvent"] = "CurrentCount",
        ["System.Threading.ManualResetEventSlim"] = "IsSet",
        ["System.Threading.ReaderWriterLockSlim"] = "CurrentReadCount",
        ["System.Threading.SemaphoreSlim"] = "CurrentCount",
        ["System.Threading.Thread"] = "Name",
        ["System.Threading.Tasks.ParallelOptions"] = "MaxDegreeOfParallelism",
        ["System.Threading.Tasks.TaskCompletionSource"] = "Task",
        ["System.Threading.Tasks.TaskCompletionSource`1"] = "Task",
        ["System.Timers.Timer"] = "Interval Enabled",

        ["System.Xml.XmlAttribute"] = "LocalName",
        ["System.Xml.XmlDocument"] = "DocumentElement",
        ["System.Xml.XmlElement"] = "LocalName",
        ["System.Xml.XmlQualifiedName"] = "Name Namespace",
        ["System.Xml.Linq.XComment"] = "Value",
        ["System.Xml.Linq.XDocument"] = "Root",

        ["Microsoft.Extensions.Logging.EventId"] = "Id Name",
    };

    public static string[] Of(Type type) =>
        ByType.TryGetValue(TypeShape.NameOf(type) ?? "", out var members) ? members.Split(' ') : [];
}
