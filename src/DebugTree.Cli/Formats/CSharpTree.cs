using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DebugTree.Cli;

/// <summary>C# syntax: each node's kind, with its own names, literals, modifiers and operator.</summary>
internal static class CSharpTree
{
    public static TreeNode Read(string text)
    {
        // Roslyn takes quadratic time over deep brackets, but lists tokens quickly.
        var depth = 0;
        var nodes = 0;
        var options = new CSharpParseOptions(LanguageVersion.Preview);
        foreach (var token in SyntaxFactory.ParseTokens(text, options: options))
        {
            depth += token.Text switch { "(" or "[" or "{" => 1, ")" or "]" or "}" => -1, _ => 0 };
            if (depth > PlainData.MaxNesting)
                throw PlainData.TooDeep(1 + text.AsSpan(0, token.SpanStart).Count('\n'));

            // A name, a literal or an operator makes about one node, and a semicolon or a closing bracket ends one.
            if (!SyntaxFacts.IsKeywordKind(token.Kind()) && token.Text is not ("(" or "[" or "{" or "," or ":"))
                nodes++;
            NodeLimit.Check(nodes);
        }

        var syntax = CSharpSyntaxTree.ParseText(text, options);
        var error = syntax.GetDiagnostics().FirstOrDefault(static found => found.Severity == DiagnosticSeverity.Error);
        if (error is null)
            return Trees.From(syntax.GetRoot(), Label, static node => node.ChildNodes());

        var line = error.Location.GetLineSpan().StartLinePosition.Line + 1;
        throw new TreeReadException(error.GetMessage(CultureInfo.InvariantCulture), line);
    }

    private static string Label(SyntaxNode node)
    {
        static bool IsSignificant(string token) =>
            token is not ("" or "(" or ")" or "{" or "}" or "[" or "]" or ";" or "," or ".");

        var words = string.Join(' ', node.ChildTokens().Select(static token => token.Text).Where(IsSignificant));
        return words.Length == 0 ? node.Kind().ToString() : $"{node.Kind()}: {words}";
    }
}
