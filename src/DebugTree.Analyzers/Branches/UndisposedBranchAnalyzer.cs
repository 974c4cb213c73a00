using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DebugTree.Analyzers;

/// <summary>Warns of a branch that nothing can dispose. A handle that may reach other code is trusted.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UndisposedBranchAnalyzer : DiagnosticAnalyzer
{
    internal const string Id = "DT1001";

    private static readonly DiagnosticDescriptor Rule = new(
        Id,
        "A branch is never disposed",
        "This branch is never disposed, so it stays open and what follows is nested under it. Put it in a 'using'.",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (DebugTreeApi.OpensBranch(call.TargetMethod) && IsLost(call) && !FileCallsExit(call))
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.Syntax.GetLocation()));
    }

    private static bool IsLost(IOperation call)
    {
        var value = Outermost(call);
        if (LocalThatReceives(value) is not { } local)
            return IsDropped(value);
        if (local.IsRef || IsUsingVariable(value))
            return false;

        var uses = call.WholeMember().Where(operation => operation.IsUseOf(local));
        return uses.All(static use => use.IsAssignmentTarget() || IsDropped(Outermost(use)));
    }

    /// <summary>The largest expression that still has this value, through casts and choices.</summary>
    private static IOperation Outermost(IOperation value) => value.Parent switch
    {
        IConversionOperation { OperatorMethod: null } or IConditionalOperation or ICoalesceOperation =>
            Outermost(value.Parent),
        IConditionalAccessOperation access when access.WhenNotNull == value => Outermost(access),
        ISwitchExpressionArmOperation { Parent: { } choice } => Outermost(choice),
        _ => value,
    };

    private static ILocalSymbol? LocalThatReceives(IOperation value) => value.Parent switch
    {
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
        ISimpleAssignmentOperation { Target: ILocalReferenceOperation target } assignment when IsDropped(assignment) =>
            target.Local,
        _ => null,
    };

    private static bool IsUsingVariable(IOperation value) =>
        value.Parent is IVariableInitializerOperation { Parent.Parent.Parent: { } declarations }
        && declarations.Parent switch
        {
            IUsingDeclarationOperation => true,
            IUsingOperation statement => statement.Resources == declarations,
            _ => false,
        };

    /// <summary>Whether this use of a handle neither closes the branch nor gives the handle to anything.</summary>
    private static bool IsDropped(IOperation value) => value.Parent switch
    {
        IExpressionStatementOperation => true,
        ISimpleAssignmentOperation { Target: IDiscardOperation } discard => IsDropped(discard),
        IInvocationOperation call => DebugTreeApi.LeavesBranchOpen(call.TargetMethod),
        IPropertyReferenceOperation read => DebugTreeApi.LeavesBranchOpen(read.Property),
        _ => false,
    };

    // TreeBuilder.Exit closes the current branch without its handle, often from another method.
    private static bool FileCallsExit(IOperation call) => call.Syntax.SyntaxTree.GetRoot().DescendantNodes()
        .OfType<IdentifierNameSyntax>()
        .Where(static name => name.Identifier.ValueText == "Exit")
        .Any(name => DebugTreeApi.IsExit(call.SemanticModel!.GetSymbolInfo(name).Symbol));
}
