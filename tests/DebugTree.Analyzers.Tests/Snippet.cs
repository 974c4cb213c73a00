using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DebugTree.Analyzers.Tests;

/// <summary>Statements in a method, compiled against the real library by the compiler of the .NET 8 SDK.</summary>
internal sealed class Snippet
{
    private const string Before = """
        using System; using System.Collections.Generic; using System.Threading.Tasks; using DebugTree; using Serilog;
        public class C {
        ScopedBranch field; int calls; int Next() { return ++calls; } void Take(IDisposable handle) { }
        public static int Run() { var c = new C(); c.M(new TreeBuilder { IsEnabled = false }, null, 1, "s", true); return c.calls; }
        void M(TreeBuilder tree, ILogger log, int n, string s, bool yes) {

        """;

    private const string After = "\n} }";

    private static readonly Project Empty = CreateProject();

    private readonly Document _document;
    private readonly bool _isWholeFile;

    public Snippet(string code, LanguageVersion version = LanguageVersion.CSharp12, bool isWholeFile = false)
    {
        var kind = isWholeFile ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var project = Empty.WithParseOptions(new CSharpParseOptions(version));
        project = project.WithCompilationOptions(new CSharpCompilationOptions(kind));
        _document = project.AddDocument("C.cs", isWholeFile ? code : Before + code + After);
        _isWholeFile = isWholeFile;
    }

    /// <summary>Each warning as its id and the code that it points at.</summary>
    public async Task<string[]> WarningsAsync()
    {
        var text = await _document.GetTextAsync();
        var warnings = await AnalyzeAsync(_document);
        return [.. warnings.Select(warning => $"{warning.Id} {text.ToString(warning.Location.SourceSpan)}")];
    }

    /// <summary>The code after the first warning's fix, which must compile; null if none is offered.</summary>
    public async Task<string> FixAsync(CodeFixProvider fix)
    {
        CodeAction offered = null;
        var warning = (await AnalyzeAsync(_document))[0];
        await fix.RegisterCodeFixesAsync(new CodeFixContext(_document, warning, (action, _) => offered = action, default));
        return offered is null ? null : await ApplyAsync(offered);
    }

    public async Task<string> FixAllAsync(CodeFixProvider fix)
    {
        var warnings = new Warnings(await AnalyzeAsync(_document));
        var context = new FixAllContext(
            _document, fix, FixAllScope.Document, null, fix.FixableDiagnosticIds, warnings, default);
        return await ApplyAsync(await fix.GetFixAllProvider().GetFixAsync(context));
    }

    /// <summary>Runs the code with a disabled tree, and counts its calls of <c>Next</c>.</summary>
    public async Task<int> CallsWhileDisabledAsync()
    {
        using var image = new MemoryStream();
        Assert.True((await _document.Project.GetCompilationAsync()).Emit(image).Success);
        return (int)Assembly.Load(image.ToArray()).GetType("C").GetMethod("Run").Invoke(null, null);
    }

    private static Project CreateProject()
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        string[] names = ["System.Private.CoreLib", "System.Runtime", "System.Collections"];
        string[] paths =
        [
            .. names.Select(name => Path.Combine(runtime, name + ".dll")),
            typeof(Tree).Assembly.Location,
            typeof(Serilog.ILogger).Assembly.Location,
            typeof(Serilog.DebugTreeSerilogExtensions).Assembly.Location,
        ];
        var project = new AdhocWorkspace().AddProject("Snippet", LanguageNames.CSharp);
        return project.AddMetadataReferences(paths.Select(path => MetadataReference.CreateFromFile(path)));
    }

    private static async Task<Diagnostic[]> AnalyzeAsync(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var analyzers = ImmutableArray.Create<DiagnosticAnalyzer>(new UndisposedBranchAnalyzer(), new EagerLabelAnalyzer());
        var all = await compilation.WithAnalyzers(analyzers).GetAllDiagnosticsAsync();
        Assert.DoesNotContain(all, found => found.Severity == DiagnosticSeverity.Error || found.Id == "AD0001");
        var ours = all.Where(found => found.Id.StartsWith("DT", StringComparison.Ordinal));
        return [.. ours.OrderBy(found => found.Location.SourceSpan)];
    }

    private async Task<string> ApplyAsync(CodeAction action)
    {
        var change = (ApplyChangesOperation)Assert.Single(await action.GetOperationsAsync(default));
        var document = change.ChangedSolution.GetDocument(_document.Id);
        Assert.Empty(await AnalyzeAsync(document));
        var text = (await document.GetTextAsync()).ToString();
        return _isWholeFile ? text : text[Before.Length..^After.Length];
    }

    private sealed class Warnings(IEnumerable<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) => Task.FromResult(all);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) => Task.FromResult(all);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) => Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
