using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace DebugTree.Analyzers;

/// <summary>A code fix that is one edit of the text for each warning, and is offered only where it has one.</summary>
public abstract class RewriteFix : CodeFixProvider
{
    private protected abstract string Title { get; }

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(
        async (context, document, warnings) =>
        {
            var edits = await EditsAsync(document, warnings, context.CancellationToken).ConfigureAwait(false);
            return await ApplyAsync(document, edits, context.CancellationToken).ConfigureAwait(false);
        });

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var document = context.Document;
        var edits = await EditsAsync(document, context.Diagnostics, context.CancellationToken).ConfigureAwait(false);
        if (edits.Count == 0)
            return;

        var action = CodeAction.Create(Title, token => ApplyAsync(document, edits, token), equivalenceKey: Title);
        context.RegisterCodeFix(action, context.Diagnostics);
    }

    /// <summary>The edits for one document's flagged expressions, which come in the order of the source.</summary>
    private protected abstract IEnumerable<TextChange> Edits(SemanticModel model, IEnumerable<SyntaxNode> flagged);

    private static async Task<Document> ApplyAsync(Document document, List<TextChange> edits, CancellationToken token)
    {
        var text = await document.GetTextAsync(token).ConfigureAwait(false);
        return document.WithText(text.WithChanges(edits));
    }

    private async Task<List<TextChange>> EditsAsync(
        Document document, IEnumerable<Diagnostic> warnings, CancellationToken token)
    {
        var model = await document.GetSemanticModelAsync(token).ConfigureAwait(false);
        var root = await model!.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        var spans = warnings.Select(static warning => warning.Location.SourceSpan).OrderBy(static span => span);
        var flagged = spans.Select(span => root.FindNode(span, getInnermostNodeForTie: true));

        // Two warnings can share a statement, or lie one inside the other. Only the first is edited.
        var edits = new List<TextChange>();
        foreach (var edit in Edits(model, flagged).OrderBy(static edit => edit.Span.Start))
        {
            if (edits is not [.., var last] || !last.Span.IntersectsWith(edit.Span))
                edits.Add(edit);
        }

        return edits;
    }
}
