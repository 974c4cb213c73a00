using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace DebugTree.Analyzers;

/// <summary>Rewrites a label as one interpolated string.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class InterpolateLabelFix : RewriteFix
{
    private const LanguageVersion FirstWithLineBreaksInHoles = LanguageVersion.CSharp11;

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(EagerLabelAnalyzer.Id);

    private protected override string Title => "Use one interpolated string";

    private protected override IEnumerable<TextChange> Edits(SemanticModel model, IEnumerable<SyntaxNode> flagged)
    {
        var version = ((CSharpCompilation)model.Compilation).LanguageVersion;
        foreach (var node in flagged)
        {
            if (model.GetOperation(node) is not { } label || label.Descendants().Any(ChangesState) || HasComment(node))
                continue;

            // A pattern's variable would be left unassigned for the code that follows.
            if (model.AnalyzeDataFlow(node) is not { Succeeded: true, DataFlowsOut.IsEmpty: true })
                continue;

            var text = LabelText.Interpolated(label);
            if (version >= FirstWithLineBreaksInHoles || !text.Contains("\n"))
                yield return new TextChange(node.Span, text);
        }
    }

    // A hole is skipped while the tree is disabled, so moving these into one would change the program.
    private static bool ChangesState(IOperation operation) => operation
        is IAssignmentOperation or IIncrementOrDecrementOperation or IAwaitOperation or IThrowOperation
        or IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out };

    private static bool HasComment(SyntaxNode label) => label.DescendantTrivia()
        .Where(trivia => label.Span.Contains(trivia.Span))
        .Any(static trivia => trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia));
}
