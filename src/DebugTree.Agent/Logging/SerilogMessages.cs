using System.Globalization;
using System.Reflection;

namespace DebugTree.Agent;

/// <summary>Renders an event's message with the program's own Serilog, as its console sink does.</summary>
internal static class SerilogMessages
{
    private const string FormatterType = "Serilog.Formatting.Display.MessageTemplateTextFormatter";

    private static Formatter? _formatter;

    public static string Of(object logEvent)
    {
        var formatter = _formatter ??= Create(logEvent.GetType().Assembly);
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        formatter.Format.Invoke(formatter.Instance, [logEvent, text]);
        return text.ToString();
    }

    private static Formatter Create(Assembly serilog)
    {
        var type = serilog.GetType(FormatterType, throwOnError: true)!;
        var instance = Activator.CreateInstance(type, "{Message:lj}", CultureInfo.InvariantCulture)!;
        return new Formatter(instance, type.GetMethod("Format")!);
    }

    private sealed record Formatter(object Instance, MethodInfo Format);
}
