using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DebugTree.Analyzers;

/// <summary>Warns of a concatenated or conditional label, which is built even while the tree is disabled.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EagerLabelAnalyzer : DiagnosticAnalyzer
{
    internal const string Id = "DT1002";

    private static readonly DiagnosticDescriptor Rule = new(
        Id,
        "A label is built while the tree is disabled",
        "This label is built even while the tree is disabled. Write it as one interpolated string.",
        "Performance",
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

    // C# gives a sum of nothing but interpolated strings to the lazy overload, so such a call never matches here.
    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!DebugTreeApi.HasLazyOverload(call.TargetMethod) || call.Arguments is not [{ Value: var label }])
            return;

        // Before C# 10, an interpolated string is no cheaper.
        if (context.Compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp10 })
            return;

        if (BuildsString(label) && !FollowsEnabledCheck(label))
            context.ReportDiagnostic(Diagnostic.Create(Rule, label.Syntax.GetLocation()));
    }

    private static bool BuildsString(IOperation? value) => value?.WithoutImplicitConversions() switch
    {
        { ConstantValue.HasValue: true } => false,
        IInterpolatedStringOperation => true,
        IBinaryOperation sum => LabelText.IsConcatenation(sum),
        IConditionalOperation choice => BuildsString(choice.WhenTrue) || BuildsString(choice.WhenFalse),
        ICoalesceOperation choice => BuildsString(choice.Value) || BuildsString(choice.WhenNull),
        ISwitchExpressionOperation choice => choice.Arms.Any(static arm => BuildsString(arm.Value)),
        _ => false,
    };

    // Any earlier read counts, since a guard can be an if, an early return, a conditional or a saved flag.
    private static bool FollowsEnabledCheck(IOperation label) => label.WholeMember()
        .OfType<IPropertyReferenceOperation>()
        .Where(static read => DebugTreeApi.IsEnabledProperty(read.Property) && !read.IsAssignmentTarget())
        .Any(read => read.Syntax.SpanStart < label.Syntax.Span.End);
}
