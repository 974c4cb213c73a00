using System.Diagnostics;
using Serilog.Events;
using Serilog.Parsing;

namespace DebugTree.Adapters;

/// <summary>What an event tells about the scopes and the request that it was logged in.</summary>
internal static class EventFacts
{
    public const string RequestId = "RequestId";
    public const string RequestPath = "RequestPath";
    public const string Scope = "Scope";

    public static string? Text(this LogEvent logEvent, string name) => logEvent.Scalar(name) as string;

    /// <summary>Whether the message has a hole of this name, whose value then hides that of any scope.</summary>
    public static bool HasHole(this LogEvent logEvent, string name)
    {
        var template = logEvent.MessageTemplate;
        return template.Text.Contains(name) && HasHole(template, name);
    }

    /// <summary>The scopes around the event, outermost first.</summary>
    public static IReadOnlyList<LogEventPropertyValue> ScopeItems(this LogEvent logEvent) =>
        logEvent.Properties.TryGetValue(Scope, out var value) && value is SequenceValue items ? items.Elements : [];

    /// <summary>The path of the request that the event is in; null if it is in none.</summary>
    public static string? Path(this LogEvent logEvent) =>
        logEvent.Properties.ContainsKey(RequestId) ? logEvent.Text(RequestPath) : null;

    /// <summary>The activity of the event's request, or else its outermost one; null if the calling flow is not the event's.</summary>
    public static Activity? RequestActivity(this LogEvent logEvent)
    {
        var activity = Activity.Current;
        while (activity?.Parent is { } parent && !IsHosts(activity))
            activity = parent;
        return activity?.TraceId == logEvent.TraceId ? activity : null;
    }

    /// <summary>Whether ASP.NET Core started it for a request.</summary>
    public static bool IsHosts(Activity activity) => activity.OperationName == "Microsoft.AspNetCore.Hosting.HttpRequestIn";

    /// <summary>Whether the host logs nothing more for the request after this event.</summary>
    public static bool EndsRequest(this LogEvent logEvent)
    {
        if (logEvent.Text("SourceContext") != ScopeBranches.HostingCategory)
            return false;

        var template = logEvent.MessageTemplate.Text;
        if (template.StartsWith("Request reached the end", StringComparison.Ordinal))
            return true;

        // That one comes last if nothing handled the request, which is then a 404 or a redirect to an error page.
        return template.StartsWith("Request finished", StringComparison.Ordinal) && logEvent.Scalar("StatusCode") is not (404 or 302);
    }

    private static bool HasHole(MessageTemplate template, string name) =>
        template.Tokens.OfType<PropertyToken>().Any(hole => hole.PropertyName == name);

    private static object? Scalar(this LogEvent logEvent, string name) =>
        logEvent.Properties.TryGetValue(name, out var value) ? (value as ScalarValue)?.Value : null;
}
