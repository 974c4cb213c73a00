using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DebugTree.Analyzers;

/// <summary>Writes a label's expression as the source of one interpolated string.</summary>
internal static class LabelText
{
    public static bool IsConcatenation(IBinaryOperation sum) =>
        sum is { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null }
        && sum.Type?.SpecialType == SpecialType.System_String;

    public static string Interpolated(IOperation label) => "$\"" + Contents(label) + "\"";

    private static string Contents(IOperation part) => part.WithoutImplicitConversions() switch
    {
        IBinaryOperation sum when IsConcatenation(sum) => Contents(sum.LeftOperand) + Contents(sum.RightOperand),
        ILiteralOperation { ConstantValue.Value: (string or char) and var text } => Escaped(text.ToString()),
        { Syntax: InterpolatedStringExpressionSyntax { StringStartToken.Text: "$\"" } text } =>
            text.Contents.ToString(),
        var value => Hole(value.Syntax),
    };

    private static string Escaped(string text)
    {
        var quoted = SymbolDisplay.FormatLiteral(text, quote: true);
        return quoted.Substring(1, quoted.Length - 2).Replace("{", "{{").Replace("}", "}}");
    }

    // Outside brackets, a colon would start the hole's format.
    private static string Hole(SyntaxNode value)
    {
        var needsParentheses = value
            .DescendantNodesAndSelf(static node => node is not (ParenthesizedExpressionSyntax or ArgumentSyntax))
            .Any(static node => node is ConditionalExpressionSyntax or AliasQualifiedNameSyntax);
        return needsParentheses ? $"{{({value})}}" : $"{{{value}}}";
    }
}
