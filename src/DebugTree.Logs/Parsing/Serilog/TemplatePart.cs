using Serilog.Parsing;

namespace DebugTree.Logs;

/// <summary>A run of fixed text in an output template, or one of its holes.</summary>
/// <param name="Text">The fixed text; null for a hole.</param>
internal sealed record TemplatePart(string? Text, PropertyToken? Hole)
{
    public string? Name => Hole?.PropertyName;

    /// <summary>Line breaks become fixed text. <c>{Exception}</c> is dropped: exceptions are found by form.</summary>
    public static List<TemplatePart> Parse(string template)
    {
        var parts = new List<TemplatePart>();
        foreach (var token in new MessageTemplateParser().Parse(template.Replace("\r\n", "\n")).Tokens)
        {
            if (token is TextToken text)
                AddText(parts, text.Text);
            else if (token is PropertyToken { PropertyName: "NewLine" })
                AddText(parts, "\n");
            else if (token is PropertyToken { PropertyName: not "Exception" } hole)
                parts.Add(new TemplatePart(null, hole));
        }

        // Events are trimmed at their end, so the template is trimmed in the same way.
        if (parts is [.., { Text: { } last }])
        {
            parts.RemoveAt(parts.Count - 1);
            AddText(parts, last.TrimEnd(' ', '\t', '\n', '|'));
        }

        return parts;
    }

    private static void AddText(List<TemplatePart> parts, string text)
    {
        if (text.Length == 0)
            return;

        if (parts is [.., { Text: { } before }])
            parts[^1] = new TemplatePart(before + text, null);
        else
            parts.Add(new TemplatePart(text, null));
    }
}
