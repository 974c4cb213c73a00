namespace DebugTree.Tests;

public class FrameworkValueTests
{
    private const string Usings = """
        using System.Buffers;
        using System.Collections.Specialized;
        using System.ComponentModel;
        using System.Data;
        using System.Diagnostics;
        using System.Globalization;
        using System.IO;
        using System.IO.Compression;
        using System.Linq.Expressions;
        using System.Net;
        using System.Net.Http;
        using System.Net.Http.Headers;
        using System.Numerics;
        using System.Reflection;
        using System.Security.Claims;
        using System.Text;
        using System.Text.Json;
        using System.Text.Json.Nodes;
        using System.Text.RegularExpressions;
        using System.Xml;
        using System.Xml.Linq;
        """;

    private const string Types = """
        record User(string Name, int Age, string Password, int[] Scores);
        class Loud { public override string ToString() => throw null; }
        class LoudNode : Expression
        {
            public override ExpressionType NodeType => IsLoud ? throw null : ExpressionType.Extension;
            public override Type Type => IsLoud ? throw null : typeof(int);
            public override string ToString() => throw null;
            public bool IsLoud;
        }
        class LoudType() : TypeDelegator(typeof(int)) { public override string Name => throw null; }
        class LoudParameter : ParameterInfo { public override string Name => throw null; }
        class LoudCulture() : CultureInfo("") { public override string Name => throw null; }
        class LoudStream : MemoryStream { public override bool CanSeek => throw null; }
        class LoudError() : Exception("stored") { public int Id = 1; public override string Message => throw null; }
        class OrderError() : Exception("late") { public int Id { get; } = 7; public string Password = "p"; }
        static class Make
        {
            public static event Action Changed;
            public static Expression Of<T>(Expression<Func<User, T>> lambda) => lambda;
            public static Expression Above(int least) => Of(u => u.Age > least);
            public static void Nothing() { }
            public static bool Try<T>(ref T first, out int second, in long third) => throw null;
            public static Action Lambda(int captured) => () => captured++;
            public static Action Local() { return Inner; static void Inner() { } }
            public static T Disposed<T>(T value) where T : IDisposable { value.Dispose(); return value; }
            public static object Expando()
            {
                IDictionary<string, object> members = new System.Dynamic.ExpandoObject();
                (members["Gone"], members["Id"], members["Password"]) = (0, 1, "p");
                members.Remove("Gone");
                return members;
            }
            public static Expression Shared()
            {
                Expression sum = Expression.Constant(1);
                for (var i = 0; i < 100_000; i++)
                    sum = Expression.Add(sum, sum);
                return sum;
            }
            public static Expression Trimmed()
            {
                Expression text = Expression.Parameter(typeof(string), "password");
                for (var i = 0; i < 20; i++)
                    text = Expression.Call(text, "Trim", null);
                return text;
            }
            public static Expression WithLoudNode()
            {
                var node = new LoudNode();
                var negated = Expression.Negate(node);
                node.IsLoud = true;
                return negated;
            }
            public static JsonProperty Property(string json, bool disposes = false)
            {
                var document = JsonDocument.Parse(json);
                var property = document.RootElement.EnumerateObject().First();
                if (disposes)
                    document.Dispose();
                return property;
            }
        }
        """;

    [Fact]
    public Task ReflectionAndDelegatesReadAsLabelsDo() => AssertAsync("""
        typeof(Math).GetMethod("Max", [typeof(int), typeof(int)]) → Math.Max(Int32, Int32)
        typeof(Make).GetMethod("Try") → Make.Try<T>(ref T, out Int32, in Int64)
        typeof(List<int>).GetConstructor([typeof(int)]) → new List<Int32>(Int32)
        typeof(string).GetProperty("Length") → String.Length
        typeof(string).GetField("Empty") → String.Empty
        typeof(int).GetField("MaxValue") → Int32.MaxValue
        typeof(Make).GetEvent("Changed") → Make.Changed
        typeof(Make).GetMethod("Try").GetParameters()[1] → out Int32 second
        typeof(Make).GetMethod("Try").ReturnParameter → Boolean
        typeof(Make).Assembly → Sample
        typeof(Make).Module → Sample.exe
        typeof(V).GetCustomAttributesData()[0] → [TracedAttribute]
        new AssemblyName("Shop, Version=1.2.0.0") → AssemblyName { Name = "Shop", Version = 1.2.0.0 }
        System.Reflection.Emit.OpCodes.Ldarg_0 → ldarg.0
        new object[] { new[] { typeof(string).GetProperty("Length") } } → [[String.Length]]
        new Action(Make.Nothing) → Make.Nothing
        Make.Lambda(1) → Make.Lambda.lambda
        Make.Local() → Make.Local.Inner
        () => 1 → Program.Main.lambda
        Make.Local() + Make.Nothing → Make.Nothing and others
        Expression.Lambda<Action>(Expression.Empty()).Compile() → Action
        """);

    [Fact]
    public Task AnExpressionReadsAsItsSource() => AssertAsync("""
        Make.Of(u => u.Age > 18 && !u.Name.StartsWith("a")) → u => (u.Age > 18) && !u.Name.StartsWith("a")
        Make.Above(3) → u => u.Age > least
        Make.Of(u => u.Scores.Any(s => s == u.Scores[0])) → u => u.Scores.Any(s => s == u.Scores[0])
        Make.Of(u => u.Name == null ? -u.Age : ~u.Scores.Length) → u => (u.Name == null) ? -u.Age : ~u.Scores.Length
        Make.Of(u => ((long)u.Age).CompareTo(Math.Abs(2L))) → u => ((Int64)u.Age).CompareTo(Math.Abs(2))
        Make.Of(u => new List<int>(u.Age)[1]) → u => new List<Int32>(u.Age)[1]
        Make.Of(u => new[] { u.Name is string }) → u => [u.Name is String]
        Make.Of(u => "hunter2" == u.Password) → u => *** == u.Password
        Expression.Constant("/reset?code=abc") → Constant("/reset?code=***")
        Expression.Constant(null) → Constant(null)
        Expression.Block(Expression.Default(typeof(int)), Expression.Constant(typeof(int)))
            → { default(Int32); typeof(Int32) }
        Expression.Power(Expression.Constant(1.5), Expression.Constant(2.0)) → Power(1.5, 2)
        Expression.Loop(Expression.Empty()) → Loop(...)
        Make.Shared() → ((((((((((((((((...) + (...)) + ((...) + (...))) + (((...) + (...)) + ((...) + (...
        Expression.Equal(Expression.Constant("p"), Make.Trimmed())
            → *** == ....Trim().Trim().Trim().Trim().Trim().Trim().Trim().Trim().Trim().Trim()...
        """);

    [Fact]
    public Task NoneOfTheUsersCodeRuns() => AssertAsync("""
        Expression.Constant(new Loud()) → Constant(Loud)
        Make.WithLoudNode() → -LoudNode
        new LoudNode { IsLoud = true } → LoudNode
        new LoudType() → LoudType
        new TypeDelegator(new LoudType()) → TypeDelegator
        new LoudParameter() → LoudParameter
        new LoudCulture() → LoudCulture
        new LoudStream() → LoudStream
        new LoudError() → LoudError { Id = 1 }
        new AggregateException("all", new LoudError())
            → AggregateException { InnerExceptions = [LoudError], Message = "all" }
        FormattableStringFactory.Create("a {0}", new Loud()) → ConcreteFormattableString { Format = "a {0}" }
        JsonValue.Create(new Loud()) → Loud
        Regex.Matches("a", "a") → MatchCollection
        """);

    [Fact]
    public Task WhatIsClosedOrEmptyThrowsNothing() => AssertAsync("""
        Make.Disposed(new MemoryStream()) → MemoryStream
        Make.Disposed(new StringReader("a")) → StringReader { Position = 0 }
        Make.Disposed(new SemaphoreSlim(2)) → SemaphoreSlim { CurrentCount = 2 }
        Make.Disposed(new CancellationTokenSource()) → CancellationTokenSource { IsCancellationRequested = False }
        Make.Disposed(new CountdownEvent(2)) → CountdownEvent { CurrentCount = 2 }
        Make.Disposed(new ManualResetEventSlim()) → ManualResetEventSlim { IsSet = False }
        Make.Disposed(new ReaderWriterLockSlim()) → ReaderWriterLockSlim { CurrentReadCount = 0 }
        Make.Disposed(new Barrier(2)) → Barrier { ParticipantCount = 2 }
        Make.Disposed(new HttpClient()) → HttpClient { BaseAddress = null }
        Make.Disposed(new HttpResponseMessage()) → HttpResponseMessage { StatusCode = OK }
        Make.Disposed(new ZipArchive(new MemoryStream(), ZipArchiveMode.Create)) → ZipArchive { Mode = Create }
        Make.Property("{\"a\":1}", disposes: true) → JsonProperty
        default(JsonProperty) → JsonProperty
        default(ReadOnlySequence<byte>) → ReadOnlySequence<Byte> { Length = 0 }
        default(System.Reflection.Emit.OpCode) → OpCode
        new Exception() → Exception
        Match.Empty → Match { Success = False }
        """);

    [Fact]
    public Task SecretsInTheFrameworksTypesAreMaskedOrLeftOut() => AssertAsync("""
        new Claim("access_token", "p") → Claim { TypeName = "access_token", Value = *** }
        new XAttribute("password", "p") → XAttribute { Name = "password", Value = *** }
        new XElement("Secret", "p") → XElement { Name = "Secret", Value = *** }
        Regex.Match("p", "(?<password>p)").Groups[1] → Group { Name = "password", Value = *** }
        JsonNode.Parse("{\"password\":1}") → {"password": ***}
        new JsonObject { ["password"] = 1 } → ["password": ***]
        Make.Property("{\"password\":1}") → ["password", ***]
        new NetworkCredential("ann", "p") → NetworkCredential { UserName = "ann" }
        new AuthenticationHeaderValue("Bearer", "p") → AuthenticationHeaderValue { Scheme = "Bearer" }
        new Cookie("session", "p") → Cookie { Name = "session", Domain = "" }
        new UriBuilder("http://ann:p@shop/a?b=p")
            → UriBuilder { Scheme = "http", Host = "shop", Port = 80, Path = "/a" }
        new HttpRequestMessage(HttpMethod.Get, "/a?b=p") → HttpRequestMessage { Method = GET, RequestUri = /a?... }
        new ProcessStartInfo("tool", "p") → ProcessStartInfo { FileName = "tool" }
        new Exception("Password=p") → Exception { Message = "Password=***" }
        new OrderError() → OrderError { Id = 7, Password = ***, Message = "late" }
        """);

    [Fact]
    public Task EverydayTypesShowWhatTellsThemApart() => AssertAsync("""
        Make.Expando() → ["Id": 1, "Password": ***]
        System.Runtime.Intrinsics.Vector128.Create(1.5, 2) → <1.5, 2>
        default(Vector<bool>) → Vector<Boolean>
        new System.Collections.ObjectModel.ReadOnlySet<int>(new HashSet<int> { 1 }) → [1]
        new BufferedStream(Stream.Null) → BufferedStream { UnderlyingStream = NullStream }
        new System.Net.Mail.MailMessage { Subject = "hi" } → MailMessage { Subject = "hi" }
        Regex.Match("a", "(a)").Groups → GroupCollection { Count = 2 }
        new XmlDocument() → XmlDocument { DocumentElement = null }
        new XComment("a") → XComment { Value = "a" }
        new System.Timers.Timer(5) → Timer { Interval = 5, Enabled = False }
        new Rune('a') → 'a'
        new Rune(0x1F600) → '😀'
        new Rune('\n') → '\n'
        CancellationToken.None → CancellationToken.None
        new CancellationToken(true) → CancellationToken (canceled)
        new CancellationTokenSource().Token → CancellationToken (not canceled)
        new ArgumentException("bad", "id") → ArgumentException { ParamName = "id", Message = "bad" }
        new ObjectDisposedException("file", "shut") → ObjectDisposedException { ObjectName = "file", Message = "shut" }
        new HttpRequestException("no", null, HttpStatusCode.Gone)
            → HttpRequestException { StatusCode = Gone, Message = "no" }
        System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(new())
            → ExceptionDispatchInfo { SourceException = Exception }
        new ConsoleKeyInfo('a', ConsoleKey.A, true, false, false) → ConsoleKeyInfo { Key = A, Modifiers = Shift }
        new OperatingSystem(PlatformID.Unix, new(1, 2)) → OperatingSystem { Platform = Unix, Version = 1.2 }
        System.Runtime.InteropServices.OSPlatform.Linux → LINUX
        TimeZoneInfo.Utc → TimeZoneInfo { Id = "UTC" }
        new WeakReference(null) → WeakReference { IsAlive = False }
        new StrongBox<int>(1) → StrongBox<Int32> { Value = 1 }
        new ArrayBufferWriter<byte>() → ArrayBufferWriter<Byte> { WrittenCount = 0 }
        new LinkedListNode<int>(1) → LinkedListNode<Int32> { Value = 1 }
        new PriorityQueue<int, int>([(1, 1)]) → PriorityQueue<Int32, Int32> { Count = 1 }
        new BitVector32(5) → BitVector32 { Data = 5 }
        new ListDictionary { [1] = 1 } → ListDictionary { Count = 1 }
        new NameValueCollection { ["a"] = "b" } → NameValueCollection { Count = 1 }
        new StringCollection { "a" } → ["a"]
        new StringDictionary { ["a"] = "b" } → ["a": "b"]
        "aab".GroupBy(c => c).First() → IGrouping<Char, Char> { Key = 'a', Count = 2 }
        "aab".ToLookup(c => c) → Lookup<Char, Char> { Count = 2 }
        new NotifyCollectionChangedEventArgs(NotifyCollectionChangedAction.Reset)
            → NotifyCollectionChangedEventArgs { Action = Reset, NewStartingIndex = -1, OldStartingIndex = -1 }
        new CancelEventArgs() → CancelEventArgs { Cancel = False }
        new System.ComponentModel.DataAnnotations.ValidationResult("bad") → ValidationResult { ErrorMessage = "bad" }
        new ProgressChangedEventArgs(5, null) → ProgressChangedEventArgs { ProgressPercentage = 5 }
        new PropertyChangedEventArgs("Id") → PropertyChangedEventArgs { PropertyName = "Id" }
        new PropertyChangingEventArgs("Id") → PropertyChangingEventArgs { PropertyName = "Id" }
        new FileSystemEventArgs(WatcherChangeTypes.Created, "d", "a")
            → FileSystemEventArgs { ChangeType = Created, Name = "a" }
        new RenamedEventArgs(WatcherChangeTypes.Renamed, "d", "b", "a") → RenamedEventArgs { OldName = "a", Name = "b" }
        new System.Timers.ElapsedEventArgs(DateTime.UnixEpoch) → ElapsedEventArgs { SignalTime = 1970-01-01T00:00:00Z }
        new UnhandledExceptionEventArgs(1, true) → UnhandledExceptionEventArgs { ExceptionObject = 1 }
        new DataColumn("Id") → DataColumn { ColumnName = "Id" }
        new DataTable("Orders").NewRow() → DataRow { Table = DataTable { TableName = "Orders" } }
        new DataSet("Shop") → DataSet { DataSetName = "Shop" }
        Stopwatch.StartNew() → Stopwatch { IsRunning = True }
        new Activity("pay") → Activity { DisplayName = "pay" }
        default(ActivityContext)
            → ActivityContext { TraceId = 00000000000000000000000000000000, SpanId = 0000000000000000 }
        new ActivitySource("Shop") → ActivitySource { Name = "Shop" }
        new StackFrame() → StackFrame { Method = Program.<Main>$(String[]) }
        new StackTrace(new StackFrame()) → StackTrace { FrameCount = 1 }
        System.Drawing.Color.Red → Color { A = 255, R = 255, G = 0, B = 0 }
        new[] { new[] { new System.Drawing.Size(1, 2) } } → [[Size { Width = 1, Height = 2 }]]
        new System.Drawing.Rectangle(1, 2, 3, 4) → Rectangle { X = 1, Y = 2, Width = 3, Height = 4 }
        Matrix3x2.Identity → Matrix3x2 { M11 = 1, M12 = 0, M21 = 0, M22 = 1, M31 = 0, ... }
        Matrix4x4.Identity → Matrix4x4 { M11 = 1, M12 = 0, M13 = 0, M14 = 0, M21 = 0, ... }
        new Plane(1, 2, 3, 4) → Plane { Normal = <1, 2, 3>, D = 4 }
        Quaternion.Identity → Quaternion { X = 0, Y = 0, Z = 0, W = 1 }
        CultureInfo.InvariantCulture → CultureInfo { Name = "" }
        CultureInfo.InvariantCulture.CompareInfo → CompareInfo { Name = "" }
        DateTimeFormatInfo.InvariantInfo → DateTimeFormatInfo { ShortDatePattern = "MM/dd/yyyy" }
        NumberFormatInfo.InvariantInfo → NumberFormatInfo { NumberDecimalSeparator = ".", NumberGroupSeparator = "," }
        new StringInfo("a") → StringInfo { String = "a" }
        new MemoryStream([1, 2]) { Position = 1 } → MemoryStream { Length = 2, Position = 1 }
        new BinaryReader(new MemoryStream()) → BinaryReader { BaseStream = MemoryStream { Length = 0, Position = 0 } }
        new BinaryWriter(new MemoryStream()) → BinaryWriter { BaseStream = MemoryStream { Length = 0, Position = 0 } }
        new StreamReader(new MemoryStream()) → StreamReader { BaseStream = MemoryStream { Length = 0, Position = 0 } }
        new StreamWriter(new MemoryStream()) → StreamWriter { BaseStream = MemoryStream { Length = 0, Position = 0 } }
        new StringReader("ab") → StringReader { Position = 0, Text = "ab" }
        new StringWriter(new StringBuilder("ab")) → StringWriter { Text = "ab" }
        new ZipArchive(new MemoryStream(), ZipArchiveMode.Create).CreateEntry("a") → ZipArchiveEntry { FullName = "a" }
        new DnsEndPoint("shop", 80) → DnsEndPoint { Host = "shop", Port = 80 }
        new IPEndPoint(IPAddress.Loopback, 80) → IPEndPoint { Address = 127.0.0.1, Port = 80 }
        new System.Net.NetworkInformation.PhysicalAddress([1, 2]) → 0102
        new EntityTagHeaderValue("\"a\"") → EntityTagHeaderValue { Tag = "\"a\"" }
        new MediaTypeHeaderValue("text/plain") → MediaTypeHeaderValue { MediaType = "text/plain" }
        new System.Net.Mail.MailAddress("ann@shop.example") → MailAddress { User = "ann", Host = "shop.example" }
        new System.Net.Mime.ContentType("text/plain") → ContentType { MediaType = "text/plain" }
        new Claim("role", "admin") → Claim { TypeName = "role", Value = "admin" }
        new ClaimsIdentity("Basic") → ClaimsIdentity { AuthenticationType = "Basic" }
        new ClaimsPrincipal(new ClaimsIdentity()) → ClaimsPrincipal { Identities = [ClaimsIdentity] }
        System.Security.Cryptography.HashAlgorithmName.SHA256 → HashAlgorithmName { Name = "SHA256" }
        Encoding.UTF8 → UTF8Encoding { CodePage = 65001 }
        Encoding.BigEndianUnicode → UnicodeEncoding { CodePage = 1201 }
        Encoding.Latin1 → Latin1Encoding { CodePage = 28591 }
        CompositeFormat.Parse("{0}") → CompositeFormat { Format = "{0}" }
        JsonEncodedText.Encode("a") → JsonEncodedText { Value = "a" }
        JsonNode.Parse("[1, \"a\"]") → [1, "a"]
        JsonNode.Parse("[1, \"a\"]")[1] → "a"
        new JsonArray(1, "a") → [1, "a"]
        new JsonArray(new JsonArray(1, new JsonArray())) → [[1, JsonArray]]
        Make.Property("{\"a\":1}") → ["a", 1]
        new Regex("a+", RegexOptions.IgnoreCase) → Regex { Pattern = "a+", Options = IgnoreCase }
        Regex.Match("baa", "a+") → Match { Value = "aa", Index = 1 }
        Regex.Match("baa", "(a)+").Groups[1].Captures[0] → "a"
        new AsyncLocal<int> { Value = 1 } → AsyncLocal<Int32> { Value = 1 }
        new Thread(() => { }) { Name = "worker" } → Thread { Name = "worker" }
        new ParallelOptions() → ParallelOptions { MaxDegreeOfParallelism = -1 }
        new TaskCompletionSource<int>() → TaskCompletionSource<Int32> { Task = Task<Int32> }
        new XmlDocument().CreateElement("a") → XmlElement { LocalName = "a" }
        new XmlDocument().CreateAttribute("a") → XmlAttribute { LocalName = "a" }
        new XmlQualifiedName("a", "b") → XmlQualifiedName { Name = "a", Namespace = "b" }
        XName.Get("a", "b") → {b}a
        XDocument.Parse("<a><b/></a>") → XDocument { Root = XElement { Name = "a", ... } }
        """);

    [Fact]
    public Task AFileShowsItsPath()
    {
        var path = Path.Combine(Path.GetPathRoot(Path.GetTempPath()), "shop").Replace("\\", "\\\\");
        return AssertAsync($$"""
            new FileInfo("{{path}}") → FileInfo { FullName = "{{path}}" }
            new DirectoryInfo("{{path}}") → DirectoryInfo { FullName = "{{path}}" }
            """);
    }

    private static Task AssertAsync(string table) => ShownValues.AssertAsync(table, Types, Usings);
}
