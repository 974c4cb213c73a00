using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DebugTree.Analyzers;

/// <summary>Fails a build that uses <c>[Traced]</c> without the build step, which a project reference lacks.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingWeaverAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "DT0003",
        "[Traced] has no build step",
        "[Traced] does nothing in this project. Reference the DebugTree.Tracing package, or from a clone add "
            + "<Import Project=\"path/to/clone/src/DebugTree.Tracing/FromClone.targets\" /> to the project file.",
        "Usage",
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.Attribute);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        var properties = context.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
        if (properties.TryGetValue("build_property.DebugTreeWeaver", out _))
            return;

        if (DebugTreeApi.IsTraced(context.SemanticModel.GetTypeInfo(context.Node, context.CancellationToken).Type))
            context.ReportDiagnostic(Diagnostic.Create(Rule, context.Node.GetLocation()));
    }
}
