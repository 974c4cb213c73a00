using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>HTML as a browser would parse it, labelled as XML is. Nothing is fetched or run.</summary>
internal static partial class HtmlTree
{
    public static TreeNode Read(string text)
    {
        HtmlLimits.Check(text);
        using var document = new HtmlParser().ParseDocument(text);
        return Trees.From<INode>(document.DocumentElement, Label, Children);
    }

    /// <summary>Reads bytes in the encoding that the page declares, or else as UTF-8.</summary>
    public static TreeNode Read(byte[] bytes, out bool isReadAsUtf8)
    {
        HtmlLimits.Check(LineReader.ReadAll(new StreamReader(new MemoryStream(bytes))));
        using var document = new HtmlParser().ParseDocument(new MemoryStream(bytes));
        isReadAsUtf8 = document.CharacterSet == "utf-8";
        return Trees.From<INode>(document.DocumentElement, Label, Children);
    }

    private static IEnumerable<INode>? Children(INode node) =>
        node is IElement element && !IsOnlyText(element) ? Content(element) : null;

    private static IEnumerable<INode> Content(IElement element) =>
        element.Attributes.Concat(element.ChildNodes.Where(IsShown));

    private static bool IsShown(INode node) =>
        node is IElement || (node is IText && !string.IsNullOrWhiteSpace(node.TextContent));

    private static bool IsOnlyText(IElement element) => Content(element).Take(2).ToList() is [IText];

    private static string Label(INode node) => node switch
    {
        IAttr attribute => $"@{attribute.Name}: {attribute.Value}",
        IElement element when IsOnlyText(element) => $"{element.LocalName}: {Tidy(element.TextContent)}",
        IElement element => element.LocalName,
        _ => Tidy(node.TextContent),
    };

    private static string Tidy(string text) => Blanks().Replace(text, " ").Trim();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Blanks();
}
