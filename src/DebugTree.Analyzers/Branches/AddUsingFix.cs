using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DebugTree.Analyzers;

/// <summary>Turns the statement that opens a branch into a <c>using</c> declaration.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddUsingFix : RewriteFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(UndisposedBranchAnalyzer.Id);

    private protected override string Title => "Dispose the branch with 'using'";

    private protected override IEnumerable<TextChange> Edits(SemanticModel model, IEnumerable<SyntaxNode> flagged)
    {
        if (((CSharpCompilation)model.Compilation).LanguageVersion < LanguageVersion.CSharp8)
            yield break;

        var namesByMember = new Dictionary<SyntaxNode, HashSet<string>>();
        foreach (var call in flagged)
        {
            // Only a block gives the branch a place to end, and C# forbids a goto across a using declaration.
            var statement = call.FirstAncestorOrSelf<StatementSyntax>();
            if (statement?.Parent is not (BlockSyntax or GlobalStatementSyntax))
                continue;

            var member = MemberOf(statement);
            if (member.DescendantNodes().OfType<LabeledStatementSyntax>().Any())
                continue;

            if (DeclaresHandle(statement, call, model))
            {
                yield return new TextChange(new TextSpan(statement.SpanStart, 0), "using ");
            }
            else if (DroppedValue(statement) is { } value && HasValueOf(value, call))
            {
                if (!namesByMember.TryGetValue(member, out var names))
                    namesByMember[member] = names = NamesIn(member);

                var prefix = TextSpan.FromBounds(statement.SpanStart, value.SpanStart);
                yield return new TextChange(prefix, $"using var {ReserveName(names)} = ");
            }
        }
    }

    private static bool DeclaresHandle(StatementSyntax statement, SyntaxNode call, SemanticModel model)
    {
        if (statement is not LocalDeclarationStatementSyntax { Declaration.Variables: [var variable] })
            return false;
        if (variable.Initializer is not { } initializer || !HasValueOf(initializer.Value, call))
            return false;
        if (model.GetDeclaredSymbol(variable) is not ILocalSymbol local)
            return false;

        // The variable of a using must be disposable, and is read-only.
        var uses = model.GetOperation(call)!.WholeMember().Where(operation => operation.IsUseOf(local));
        return local.Type.SpecialType != SpecialType.System_Object && !uses.Any(OperationTree.IsAssignmentTarget);
    }

    private static ExpressionSyntax? DroppedValue(StatementSyntax statement) =>
        (statement as ExpressionStatementSyntax)?.Expression switch
        {
            AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.Text: "_" } } discard => discard.Right,
            var expression => expression,
        };

    /// <summary>Whether an expression gives the call's handle, and not something that was made from it.</summary>
    private static bool HasValueOf(ExpressionSyntax expression, SyntaxNode call) => expression switch
    {
        ParenthesizedExpressionSyntax parentheses => HasValueOf(parentheses.Expression, call),
        ConditionalAccessExpressionSyntax access => HasValueOf(access.WhenNotNull, call),
        ConditionalExpressionSyntax choice => HasValueOf(choice.WhenTrue, call) || HasValueOf(choice.WhenFalse, call),
        _ => expression == call,
    };

    // Top-level statements share one scope.
    private static SyntaxNode MemberOf(StatementSyntax statement)
    {
        var member = statement.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        return member is GlobalStatementSyntax ? member.Parent! : member;
    }

    // A variable called _ would capture the member's discards, so those count as uses of the name.
    private static HashSet<string> NamesIn(SyntaxNode member) =>
        new(member.DescendantTokens().Select(static token => token.ValueText));

    private static string ReserveName(HashSet<string> taken)
    {
        var name = "_";
        for (var number = 1; !taken.Add(name); number++)
            name = number == 1 ? "branch" : $"branch{number}";
        return name;
    }
}
