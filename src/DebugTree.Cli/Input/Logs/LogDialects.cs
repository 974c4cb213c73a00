using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>The dialects that the command knows: the Toolkit's, and those that need Serilog.</summary>
internal static class LogDialects
{
    /// <summary>Each call gives dialects of its own, since followed files are read at the same time.</summary>
    public static LogSettings For(InputFormat format, string? template)
    {
        var messages = new MessageRenderer();
        JsonDialect[] json = [new ClefJson(messages), new ClassicJson(messages), .. LogSettings.KnownJson];
        if (format is InputFormat.Clef or InputFormat.Mel or InputFormat.Otlp)
            return new LogSettings { JsonDialects = json };

        var text = template is null ? LogSettings.KnownText : [new TemplateText(template), .. LogSettings.KnownText];
        return new LogSettings { JsonDialects = json, TextDialects = text };
    }
}
