using System.Collections;
using System.ComponentModel;
using System.Data;
using System.Globalization;
using System.Linq.Expressions;
using System.Net;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Claims;
using System.Text;
using System.Text.RegularExpressions;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>
/// The everyday types whose public members would tell too little, too much, or change them. Those of assemblies that
/// the Toolkit does not refer to are known by name.
/// </summary>
internal static class KnownTypes
{
    private const string Http = "Microsoft.AspNetCore.Http.";

    // Types whose ToString shows everything.
    private static readonly HashSet<string> Texts =
    [
        "System.Index", "System.Range", "System.BinaryData",
        "System.Net.Mail.MailAddress", "System.Net.Mime.ContentType",
        "System.Net.Http.HttpMethod", "System.Net.Http.Headers.MediaTypeHeaderValue",
        "System.Xml.Linq.XName", "System.Xml.Linq.XNamespace",
        "System.Diagnostics.Process", "System.Diagnostics.StackTrace",
        "System.Diagnostics.ActivityTraceId", "System.Diagnostics.ActivitySpanId",
        "Microsoft.Extensions.Primitives.StringValues", "Microsoft.Extensions.Primitives.StringSegment",
        "Microsoft.Extensions.Logging.EventId",
        Http + "PathString", Http + "HostString", Http + "QueryString", Http + "Endpoint",
    ];

    // Types that show only their name: infrastructure, and what reading would consume.
    private static readonly HashSet<string> OnlyTypes =
    [
        "System.IServiceProvider", "System.Security.SecureString", "System.Threading.Timer",
        "System.Net.Sockets.Socket",
        "System.Collections.Generic.IAsyncEnumerable`1",
        "System.Threading.Channels.ChannelWriter`1", "System.IO.Pipelines.PipeWriter",
        "Microsoft.Extensions.Logging.ILogger", "Microsoft.Extensions.Logging.ILoggerFactory", "Serilog.ILogger",
        Http + "ISession", Http + "Features.IFeatureCollection",
    ];

    // The only framework members to show for each type. Others read a body, create a handle or expose internals.
    private static readonly Dictionary<string, string[]> FewMembers = new()
    {
        [Http + "HttpContext"] = ["TraceIdentifier", "Request", "Response", "User"],
        [Http + "HttpRequest"] = ["Method", "Scheme", "Host", "PathBase", "Path", "Query", "RouteValues", "Headers"],
        [Http + "HttpResponse"] = ["StatusCode", "Headers", "HasStarted"],
        [Http + "ConnectionInfo"] = ["Id", "RemoteIpAddress", "RemotePort", "LocalIpAddress", "LocalPort"],
        [Http + "FormFile"] = ["Name", "FileName", "Length"],
        ["Microsoft.AspNetCore.Mvc.ControllerBase"] = [],
        ["Microsoft.AspNetCore.Mvc.RazorPages.PageModel"] = [],
        ["Microsoft.AspNetCore.Mvc.ActionContext"] = ["HttpContext", "ModelState"],
        ["Microsoft.AspNetCore.Mvc.ModelBinding.ModelStateEntry"] = ["AttemptedValue", "ValidationState", "Errors"],
        ["Microsoft.AspNetCore.SignalR.Hub"] = [],
        ["Microsoft.EntityFrameworkCore.DbContext"] = [],
        ["System.Net.Http.HttpRequestMessage"] = ["Method", "RequestUri", "Headers", "Content"],
        ["System.Net.Http.HttpResponseMessage"] = ["StatusCode", "ReasonPhrase", "Headers", "Content"],
        ["System.Net.Http.HttpContent"] = ["Headers"],
        ["System.Net.Http.HttpClient"] = ["BaseAddress", "Timeout", "DefaultRequestHeaders"],
        ["System.Net.Http.Headers.AuthenticationHeaderValue"] = ["Scheme"],
        ["Microsoft.AspNetCore.Authentication.AuthenticationToken"] = ["Name"],
        [Http + "Headers.RequestHeaders"] = ["Headers"],
        [Http + "Headers.ResponseHeaders"] = ["Headers"],
        ["System.UriBuilder"] = ["Scheme", "UserName", "Password", "Host", "Port", "Path", "Query", "Fragment"],
        ["System.Security.Cryptography.SymmetricAlgorithm"] = ["KeySize", "Mode", "Padding"],
        ["System.Net.Cookie"] = ["Name", "Domain", "Path", "Expires"],
        ["System.Data.Common.DbConnection"] = ["DataSource", "Database", "State"],
        ["System.Data.Common.DbCommand"] = ["CommandText", "Parameters"],
        ["System.Diagnostics.Activity"] = ["DisplayName", "Id", "Kind", "Status", "Duration"],
        ["System.Diagnostics.Stopwatch"] = ["IsRunning", "Elapsed"],
        ["System.Threading.SemaphoreSlim"] = ["CurrentCount"],
        ["System.Threading.ManualResetEventSlim"] = ["IsSet"],
        ["System.Threading.CountdownEvent"] = ["CurrentCount"],
        ["System.Threading.CancellationTokenSource"] = ["IsCancellationRequested"],
        ["System.Collections.Generic.LinkedListNode`1"] = ["Value"],
        ["System.Collections.Generic.PriorityQueue`2"] = ["UnorderedItems"],
        ["System.Security.Cryptography.X509Certificates.X509Certificate2"] =
            ["Subject", "Issuer", "Thumbprint", "NotBefore", "NotAfter"],
    };

    /// <summary>A text that stands for the whole value, or null.</summary>
    public static string? TextOf(object value) => value switch
    {
        IQueryable => "(a query)",
        Encoding encoding => encoding.WebName,
        CultureInfo { Name: "" } => "(invariant)",
        TimeZoneInfo zone => zone.Id,
        CancellationToken token => token.IsCancellationRequested ? "(cancelled)" : "(not cancelled)",
        Claim claim => $"{claim.Type} = {(Masking.Hides(claim.Type) ? ValueText.Masked : claim.Value)}",
        _ when IsAllText(value) => ValueText.Of(value),
        _ when IsInfrastructure(value) => value.GetType().ToString(),
        _ => null,
    };

    /// <summary>A view or another value to show in this one's place, or null.</summary>
    public static object? SubstituteFor(object value) => value switch
    {
        ClaimsPrincipal principal => IdentitiesOf(principal),
        ClaimsIdentity identity => IdentityView(identity),
        IDataParameter parameter => new DumpView([(parameter.ParameterName, parameter.Value)]),
        _ => JsonViews.Of(value) ?? XmlViews.Of(value) ?? TableViews.Of(value) ?? ByName(value),
    };

    /// <summary>Which of the members that the framework declares are shown; null for all.</summary>
    public static string[]? FrameworkMembersOf(Type type)
    {
        foreach (var name in NamesOf(type))
        {
            if (FewMembers.TryGetValue(name, out var members))
                return members;
        }

        return null;
    }

    private static bool IsAllText(object value) =>
        value is IConvertible or IFormattable or IntPtr or UIntPtr or Version or CultureInfo
            or StringBuilder or StringWriter or Memory<char> or ReadOnlyMemory<char> or Regex or Capture
            or Delegate or MemberInfo or Assembly or Module or Expression
            or Uri or IPAddress or EndPoint or FileSystemInfo
        || NamesOf(value.GetType()).Any(Texts.Contains);

    private static bool IsInfrastructure(object value)
    {
        if (value is TextWriter or BinaryWriter or WaitHandle or SafeHandle or Thread
            || ConsumableSequences.IsReader(value))
            return true;

        // A DataTable is also a service provider, and a collection may also be an async sequence. Both have content.
        var hasContent = value is IComponent
            || TypeShape.Of(value).Kind is ValueKind.Collection or ValueKind.Dictionary;
        return !hasContent && NamesOf(value.GetType()).Any(OnlyTypes.Contains);
    }

    private static IEnumerable<string> NamesOf(Type type) =>
        TypeShape.Lineage(type).Concat(type.GetInterfaces()).Select(TypeShape.NameOf).OfType<string>();

    private static object IdentitiesOf(ClaimsPrincipal principal)
    {
        var identities = principal.Identities.ToList();
        return identities is [var only] ? IdentityView(only) : identities;
    }

    private static DumpView IdentityView(ClaimsIdentity identity)
    {
        var claims = identity.Claims.Select(static claim => ((string?)ShortName(claim.Type), (object?)claim.Value));
        return new DumpView([("AuthenticationType", identity.AuthenticationType), .. claims]);
    }

    // The usual claim types are long addresses that end in the word that matters.
    private static string ShortName(string claimType)
    {
        var isAddress = claimType.StartsWith("http://schemas.", StringComparison.Ordinal);
        return isAddress ? claimType.Substring(claimType.LastIndexOf('/') + 1) : claimType;
    }

    private static object? ByName(object value)
    {
        var names = NamesOf(value.GetType()).ToList();

        // Going through the headers themselves parses them, which changes what is sent.
        if (names.Contains("System.Net.Http.Headers.HttpHeaders"))
            return Pairs(MemberReader.Get(value, "NonValidated") ?? value, HeaderText) with { HasKeysOfUrl = true };
        if (names.Contains(Http + "IRequestCookieCollection"))
            return Pairs(value, static cookie => Masking.IsEnabled ? ValueText.Masked : cookie);
        if (names.Contains("Microsoft.Extensions.Configuration.IConfiguration"))
            return Configuration(value);
        return null;
    }

    private static string? HeaderText(object? values) =>
        values is string[] all ? string.Join(", ", all) : values?.ToString();

    private static DumpView Pairs(object pairs, Func<object?, object?> show) =>
        DumpView.Map(
            CollectionReader.Enumerate(pairs).Select(CollectionReader.AsPair),
            static pair => pair?.Key as string,
            pair => show(pair?.Value));

    private static object Configuration(object section)
    {
        if (Masking.Hides(MemberReader.Get(section, "Path") as string))
            return ValueText.Masked;

        var getChildren = section.GetType().GetInterface("IConfiguration")!.GetMethod("GetChildren")!;
        var children = ((IEnumerable)getChildren.Invoke(section, null)!).Cast<object>().ToList();
        if (children.Count == 0 && MemberReader.Get(section, "Value") is { } text)
            return text;
        return DumpView.Map(children, static child => MemberReader.Get(child, "Key") as string, static child => child);
    }
}
