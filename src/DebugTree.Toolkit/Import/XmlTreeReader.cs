using System.Text.RegularExpressions;
using System.Xml;

namespace DebugTree.Toolkit;

internal static class XmlTreeReader
{
    public static IReadOnlyList<TreeNode> Read(TextReader input)
    {
        // With no resolver, a DTD's own entities work but nothing outside the document is ever opened.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = null, MaxCharactersFromEntities = 10_000_000, IgnoreComments = true };
        var outline = new Outline();
        try
        {
            // A declaration must come first of all, but pasted text often has an empty line before it.
            var text = LineReader.ReadAll(input);
            settings.LineNumberOffset = text.TakeWhile(char.IsWhiteSpace).Count(static c => c == '\n');
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), settings);
            for (string? content = null; reader.Read();)
                content = Add(reader, outline, content);
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains(nameof(settings.MaxCharactersFromEntities))
                ? "Entities expand past the limit of 10,000,000 characters."
                : Regex.Replace(error.Message, @" Line \d+, position \d+\.$", "");
            throw new TreeReadException(cause, error.LineNumber, error);
        }

        return outline.Finish();
    }

    private static TreeNode Attribute(XmlReader reader) =>
        new($"@{reader.Name}: {reader.Value}") { Key = $"@{reader.Name}", Value = reader.Value, DataKind = DataKind.Text };

    /// <summary>Text is held back until the next tag, since an element that has nothing else reads <c>name: text</c>.</summary>
    private static string? Add(XmlReader reader, Outline outline, string? content)
    {
        if (reader.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
            return reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? content + reader.Value : content;

        if (content?.Trim() is { Length: > 0 } text)
        {
            if (reader.NodeType == XmlNodeType.EndElement && !outline.LastHasChildren)
                outline.Last = DataNodes.Scalar(outline.Last.Label, text, DataKind.Text);
            else
                outline.Leaf(DataNodes.Scalar(null, text, DataKind.Text));
        }

        var ends = reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement;
        if (reader.NodeType == XmlNodeType.Element)
        {
            outline.Open(DataNodes.Container(reader.Name, DataKind.Element), ((IXmlLineInfo)reader).LineNumber);
            while (reader.MoveToNextAttribute())
                outline.Leaf(Attribute(reader));
        }

        if (ends)
            outline.Close();
        return null;
    }
}
