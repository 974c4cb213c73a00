using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.RegularExpressions;
using DebugTree.Weaver;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace DebugTree.Tests;

/// <summary>A program that the real compiler has built into a folder of its own.</summary>
internal sealed class Sample : IDisposable
{
    public static readonly string[] References =
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);

    private const string Usings = """
        global using System;
        global using System.Collections;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Runtime.CompilerServices;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using DebugTree;
        """;

    private static readonly MetadataReference[] Metadata =
        [.. References.Select(static path => MetadataReference.CreateFromFile(path))];

    private readonly Scratch _scratch = new();

    public Sample(string source, bool isOptimised = false,
        DebugInformationFormat? symbols = DebugInformationFormat.PortablePdb, string feature = null)
    {
        var parsing =
            new CSharpParseOptions(LanguageVersion.CSharp14).WithFeatures(feature is null ? [] : [new(feature, "on")]);

        // Statements show only with a source file that matches the symbols.
        var path = source.Contains("Lines = true") ? _scratch["Sample.cs"] : "/src/Sample.cs";
        if (path.StartsWith(Folder, StringComparison.Ordinal))
            File.WriteAllText(path, source, Encoding.UTF8);
        var own = CSharpSyntaxTree.ParseText(source, parsing, path, Encoding.UTF8);
        var hasMain = own.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        var options = new CSharpCompilationOptions(
            hasMain ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: isOptimised ? OptimizationLevel.Release : OptimizationLevel.Debug,
            allowUnsafe: source.Contains("unsafe "),
            specificDiagnosticOptions: [new("SYSLIB5007", ReportDiagnostic.Suppress)]);
        var compilation =
            CSharpCompilation.Create("Sample", [own, CSharpSyntaxTree.ParseText(Usings, parsing)], Metadata, options);

        using var assembly = File.Create(AssemblyFile);
        using var pdb = symbols == DebugInformationFormat.PortablePdb ? File.Create(SymbolsFile) : null;
        var result = compilation.Emit(assembly, pdb, options: new EmitOptions(debugInformationFormat: symbols ?? 0));
        Assert.Empty(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    public string Folder => _scratch.Folder;

    public string AssemblyFile => _scratch["Sample.dll"];

    public string SymbolsFile => _scratch["Sample.pdb"];

    /// <summary>
    /// The tree of a program's top-level statements, which is the same with and without optimisation. Unless the
    /// program uses the tree itself or traces single methods, a recording gives the same too.
    /// </summary>
    public static async Task<string> ListingAsync(string source)
    {
        var listing = await DebugListingAsync(source);
        Assert.Equal(listing, (await TreeAsync(source, isOptimised: true)).PeekString());
        return listing;
    }

    /// <summary>The same for a program whose optimised build shows less.</summary>
    public static async Task<string> DebugListingAsync(string source)
    {
        var listing = (await TreeAsync(source, isOptimised: false)).PeekString();
        var usesTree = Regex.IsMatch(source, @"\bTree\.|Masking\.");
        if (!usesTree && TracedTypesIn(source).Length == Regex.Count(source, @"[[ ]Traced[](]"))
            Assert.Equal(listing, await RecordedListingAsync(source));
        return listing;
    }

    /// <summary>What <c>debugtree run</c> lists for the types that have the attribute.</summary>
    public static async Task<string> RecordedListingAsync(string source, Func<RunFilter, RunFilter> options = null) =>
        new TreeFormat { ShowStackTraces = false, ShowOpen = true, ShowDurations = false }
            .Render(await RecordedTreesAsync(source, options: options));

    public static async Task<List<TreeNode>> RecordedTreesAsync(
        string source, bool isOptimised = false, Func<RunFilter, RunFilter> options = null)
    {
        using var sample = new Sample(source, isOptimised);
        string[] include = [.. TracedTypesIn(source).Select(type => type + ".*")];
        var lines = TracedTypesIn(source, options: @"\(.*?Lines = true.*?\)");
        var program = sample.LoadForRun(include, lines, options);
        return await InProcessRun.RecordAsync(() => Task.Run(() => RunMain(program)));
    }

    public static async Task<TreeBuilder> TreeAsync(string source, bool isOptimised = false)
    {
        using var sample = new Sample(source, isOptimised);
        sample.Rewrite();
        return await sample.RunAsync();
    }

    public RewriteReport Rewrite(bool everyMethod = false) =>
        Rewriter.Rewrite(new RewriteJob(AssemblyFile, AssemblyFile, References) { TracesEveryMethod = everyMethod });

    /// <summary>Rewrites and loads it as <c>debugtree run --include</c> would.</summary>
    public Assembly LoadForRun(
        string[] include = null, string[] lines = null, Func<RunFilter, RunFilter> options = null)
    {
        var filter = new RunFilter(IsUsers: true, include ?? [], Exclude: [], StartAt: null) { Lines = lines ?? [] };
        filter = options?.Invoke(filter) ?? filter;
        Rewriter.Rewrite(new RewriteJob(AssemblyFile, AssemblyFile, References) { Run = filter });
        return Load(InProcessRun.NewContext());
    }

    public Assembly Load(AssemblyLoadContext context = null)
    {
        using var assembly = File.OpenRead(AssemblyFile);
        using var symbols = File.Exists(SymbolsFile) ? File.OpenRead(SymbolsFile) : null;
        return (context ?? new AssemblyLoadContext(null)).LoadFromStream(assembly, symbols);
    }

    public async Task<TreeBuilder> RunAsync(TreeBuilder tree = null)
    {
        tree ??= new TreeBuilder { Format = { ShowStackTraces = false, ShowOpen = true } };
        using (Tree.Use(tree))
            await Task.Run(() => RunMain(Load())).WaitAsync(Gate.Patience);
        return tree;
    }

    /// <summary>How to run it as a process of its own.</summary>
    public System.Diagnostics.ProcessStartInfo AsProcess()
    {
        foreach (var library in new[] { typeof(Tree).Assembly.Location, typeof(TracedAttribute).Assembly.Location })
            File.Copy(library, _scratch[Path.GetFileName(library)], overwrite: true);
        _scratch.Write("Sample.runtimeconfig.json",
            """{"runtimeOptions": {"framework": {"name": "Microsoft.NETCore.App", "version": "10.0.0"}}}""");
        return Child.Command("dotnet", AssemblyFile);
    }

    public void Dispose() => _scratch.Dispose();

    private static void RunMain(Assembly program) =>
        program.EntryPoint.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);

    private static string[] TracedTypesIn(string source, string options = @"(?:\(.*?\))?") =>
    [
        .. Regex.Matches(source, $@"\[Traced{options}] [a-z ]*(?:class|record|struct) (\w+)")
            .Select(match => match.Groups[1].Value),
    ];
}
