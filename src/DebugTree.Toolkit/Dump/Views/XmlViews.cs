using System.Xml;
using System.Xml.Linq;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>An element shows its attributes, as <c>@name</c>, then its content. Text alone is its value.</summary>
internal static class XmlViews
{
    public static object? Of(object value) => value switch
    {
        XDocument document => (object?)document.Root ?? new DumpView([]),
        XElement element => new DumpView(Content(element), $"<{element.Name.LocalName}>"),
        XAttribute attribute => Masking.Hides(attribute.Name.LocalName) ? ValueText.Masked : attribute.Value,
        XText text => text.Value,
        XNode other => other.ToString(),
        XmlDocument document => (object?)document.DocumentElement ?? new DumpView([]),
        XmlElement element => new DumpView(Content(element), $"<{element.Name}>"),
        XmlAttribute attribute => Masking.Hides(attribute.Name) ? ValueText.Masked : attribute.Value,
        XmlNode other => other.Value ?? other.OuterXml,
        XmlNodeList nodes => DumpView.List(nodes.Cast<object?>()),
        _ => null,
    };

    private static object ViewOrText(XElement element)
    {
        var isOnlyText = !element.HasAttributes && !element.HasElements;
        return isOnlyText ? element.Value : new DumpView(Content(element));
    }

    private static object ViewOrText(XmlElement element)
    {
        var isOnlyText = !element.HasAttributes && !element.OfType<XmlElement>().Any();
        return isOnlyText ? element.InnerText : new DumpView(Content(element));
    }

    private static IEnumerable<(string? Name, object? Value)> Content(XElement element)
    {
        foreach (var attribute in element.Attributes().Where(static attribute => !attribute.IsNamespaceDeclaration))
            yield return ("@" + attribute.Name.LocalName, attribute.Value);

        foreach (var node in element.Nodes())
        {
            if (node is XElement child)
                yield return (child.Name.LocalName, ViewOrText(child));
            else if (node is XText text && !string.IsNullOrWhiteSpace(text.Value))
                yield return (null, text.Value);
        }
    }

    private static IEnumerable<(string? Name, object? Value)> Content(XmlElement element)
    {
        foreach (XmlAttribute attribute in element.Attributes)
            yield return ("@" + attribute.Name, attribute.Value);

        foreach (XmlNode node in element.ChildNodes)
        {
            if (node is XmlElement child)
                yield return (child.Name, ViewOrText(child));
            else if (node is XmlText or XmlCDataSection)
                yield return (null, node.Value);
        }
    }
}
