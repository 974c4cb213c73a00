using System.Text.RegularExpressions;
using System.Xml;

namespace DebugTree.Toolkit;

/// <summary>Reads XML. An element's attributes are its first children.</summary>
internal static class XmlTreeReader
{
    public static IReadOnlyList<TreeNode> Read(TextReader input, long maxNodes = long.MaxValue)
    {
        // A declaration must come first of all, but pasted text often has an empty line before it.
        var text = LineReader.ReadAll(input);
        var settings = SafeSettings();
        settings.LineNumberOffset = text.TakeWhile(char.IsWhiteSpace).Count(static c => c == '\n');
        return Read(() => XmlReader.Create(new StringReader(text.TrimStart()), settings), maxNodes);
    }

    /// <summary>Reads bytes in the encoding that the document declares.</summary>
    public static IReadOnlyList<TreeNode> Read(Stream input, long maxNodes) =>
        Read(() => XmlReader.Create(input, SafeSettings()), maxNodes);

    // With no resolver, a DTD's own entities work but nothing outside the document is ever opened.
    private static XmlReaderSettings SafeSettings() => new()
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = null,
        MaxCharactersFromEntities = 10_000_000,
        MaxCharactersInDocument = LineReader.MaxDocument,
        IgnoreComments = true,
    };

    private static IReadOnlyList<TreeNode> Read(Func<XmlReader> open, long maxNodes)
    {
        try
        {
            using var reader = open();
            return ReadNodes(reader, new PreorderBuilder(maxNodes));
        }
        catch (XmlException error) when (error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersInDocument)))
        {
            throw LineReader.DocumentTooLong();
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities))
                ? "Entities expand past the limit of 10,000,000 characters."
                : Regex.Replace(error.Message, @" Line \d+, position \d+\.$", "");
            throw new TreeReadException(cause, error.LineNumber, error);
        }
    }

    private static TreeNode Attribute(string key, string value) =>
        new($"{key}: {value}") { Key = key, Value = value, DataKind = DataKind.Text };

    private static IReadOnlyList<TreeNode> ReadNodes(XmlReader reader, PreorderBuilder builder)
    {
        // Text is held back until the next tag, since an element that has nothing else reads "name: text".
        var text = "";
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    text += reader.Value;
                    break;
                case XmlNodeType.Element:
                    AddText(builder, text, isWholeContent: false);
                    text = "";
                    AddElement(reader, builder);
                    break;
                case XmlNodeType.EndElement:
                    AddText(builder, text, isWholeContent: !builder.LastHasChildren);
                    text = "";
                    builder.Close();
                    break;
            }
        }

        return builder.Finish();
    }

    private static void AddText(PreorderBuilder builder, string text, bool isWholeContent)
    {
        text = text.Trim();
        if (text.Length == 0)
            return;

        if (isWholeContent)
            builder.Last = DataNodes.Scalar(builder.Last.Label, text, DataKind.Text);
        else
            builder.Leaf(DataNodes.Scalar(null, text, DataKind.Text));
    }

    private static void AddElement(XmlReader reader, PreorderBuilder builder)
    {
        // Read first, because IsEmptyElement is false once the reader is on an attribute.
        var hasNoEndTag = reader.IsEmptyElement;
        builder.Open(DataNodes.Container(reader.Name, DataKind.Element), ((IXmlLineInfo)reader).LineNumber);
        while (reader.MoveToNextAttribute())
            builder.Leaf(Attribute($"@{reader.Name}", reader.Value));

        if (hasNoEndTag)
            builder.Close();
    }
}
