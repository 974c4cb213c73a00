using System.Globalization;
using System.Reflection;
using DebugTree.Diagnostics;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>Renders an event's message with the program's own Serilog, as its console sink does.</summary>
internal static class SerilogMessages
{
    private const string FormatterType = "Serilog.Formatting.Display.MessageTemplateTextFormatter";

    private static ReflectedFormatter? _formatter;

    [ThreadStatic]
    private static object? _latest;

    /// <summary>Remembers an event that has come from an <c>ILogger</c>, whose own way into the tree follows.</summary>
    public static void Keep(object? logEvent) => _latest = logEvent;

    /// <returns>Null unless the event that was kept last has this template.</returns>
    public static string? Take(string template)
    {
        var logEvent = _latest;
        _latest = null;
        try
        {
            using var _ = TraceSuppression.Begin();
            return Equals(logEvent.Member("MessageTemplate").Member("Text"), template) ? Of(logEvent!) : null;
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return null;
        }
    }

    public static string Of(object logEvent)
    {
        var formatter = _formatter ??= Create(logEvent.GetType().Assembly);
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        formatter.Format.Invoke(formatter.Instance, [logEvent, text]);
        return text.ToString();
    }

    private static ReflectedFormatter Create(Assembly serilog)
    {
        var type = serilog.GetType(FormatterType, throwOnError: true)!;
        var instance = Activator.CreateInstance(type, "{Message:lj}", CultureInfo.InvariantCulture)!;
        return new ReflectedFormatter(instance, type.GetMethod("Format")!);
    }

    private sealed record ReflectedFormatter(object Instance, MethodInfo Format);
}
