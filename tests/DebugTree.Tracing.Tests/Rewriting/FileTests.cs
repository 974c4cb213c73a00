using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using DebugTree.Weaver;
using Microsoft.CodeAnalysis.Emit;

namespace DebugTree.Tests;

public class FileTests
{
    private const string Program = """
        await S.Later(S.Now(1));
        [Traced] class S
        {
            public static int Now(int n) { var twice = 2 * n; { var inner = twice; return inner; } }
            public static async Task Later(int n) { var kept = n; await Task.Yield(); GC.KeepAlive(kept); }
        }
        """;

    [Theory]
    [InlineData(DebugInformationFormat.PortablePdb, 4)]
    [InlineData(DebugInformationFormat.Embedded, 4)]
    [InlineData(null, null)]
    public async Task AnyKindOfSymbolsWillDo(DebugInformationFormat? symbols, int? line)
    {
        using var sample = new Sample(Program, symbols: symbols);

        sample.Rewrite();

        using var image = new PEReader(File.OpenRead(sample.AssemblyFile));
        Assert.Equal(line, (await sample.RunAsync()).Snapshot()[0].Source?.Line);
        Assert.Equal(symbols is not null, image.TryOpenAssociatedPortablePdb(sample.AssemblyFile, path => File.OpenRead(path), out var found, out _));
        found?.Dispose();
    }

    [Fact]
    public void ADebuggerSeesTheSameLinesAndLocals()
    {
        using var sample = new Sample(Program);
        var before = DebuggersView(sample);

        sample.Rewrite();

        Assert.Contains("Now: twice at 0 in the whole method", before);
        Assert.Equal(before, DebuggersView(sample));
    }

    [Fact]
    public void ARewriteIsRepeatableAndIsNotDoneTwice()
    {
        using var sample = new Sample(Program);
        using var elsewhere = new Scratch();
        Rewriter.Rewrite(new RewriteJob(sample.AssemblyFile, elsewhere["Sample.dll"], Sample.References));

        Assert.Equal(2, sample.Rewrite().TracedCount);
        Assert.Equal(0, sample.Rewrite().TracedCount);

        Assert.Equal(File.ReadAllBytes(elsewhere["Sample.dll"]), File.ReadAllBytes(sample.AssemblyFile));
    }

    [Fact]
    public async Task AMethodThatCannotBeTracedIsAWarningOnlyIfItWasNamed()
    {
        using var sample = new Sample("""
            [Traced] abstract class S
            {
                [Traced] public abstract void Named();
                [Traced] public static void Indent() => Tree.Current.Enter();
                public static void Outdent() => Tree.Current.Exit();
                public static void Fine() { }
                [Traced, System.Runtime.InteropServices.DllImport("c")] static extern int getpid();
            }
            """);

        var outcome = await BuildStepAsync(sample, Sample.References);

        Assert.Equal(new Child.Outcome(0, """
            DebugTree : warning DT0001: S.Named is not traced, because it has no body. Put the attribute on its implementations.
            /src/Sample.cs(4): warning DT0001: S.Indent is not traced, because it moves its caller's position in the tree.
            DebugTree : warning DT0001: S.getpid is not traced, because it is extern. Put the attribute on a method that calls it.

            """, ""), outcome);
    }

    [Fact]
    public async Task AFailureIsOneClearErrorAndLeavesTheFilesAsTheyWere()
    {
        using var sample = new Sample("[Traced] class S { public static void Run(DayOfWeek day = DayOfWeek.Monday) { } }");
        var before = File.ReadAllBytes(sample.AssemblyFile);

        // An enum's default cannot be written without the assembly that has the enum.
        var outcome = await BuildStepAsync(sample, references: []);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("^DebugTree : error DT0002: Sample.dll cannot be rewritten: .*System.Private.CoreLib.* set DebugTreeTracing to false.\n$", outcome.Output);
        Assert.Equal(before, File.ReadAllBytes(sample.AssemblyFile));
        Assert.Equal(["Sample.dll", "Sample.pdb"], Directory.GetFiles(sample.Folder).Select(Path.GetFileName).Order());
    }

    private static async Task<Child.Outcome> BuildStepAsync(Sample sample, string[] references)
    {
        using var scratch = new Scratch();
        var settings = references.Select(reference => $"reference={reference}").Prepend($"assembly={sample.AssemblyFile}");
        return await Child.RunAsync(Child.Program("DebugTree.Weaver", scratch.Write("settings", string.Join('\n', settings))));
    }

    private static List<string> DebuggersView(Sample sample)
    {
        using var image = new PEReader(File.OpenRead(sample.AssemblyFile));
        using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(sample.SymbolsFile));
        var metadata = image.GetMetadataReader();
        var symbols = provider.GetMetadataReader();
        var view = new List<string>();
        foreach (var handle in metadata.MethodDefinitions)
        {
            var method = metadata.GetMethodDefinition(handle);
            var name = metadata.GetString(method.Name);
            var length = image.GetMethodBody(method.RelativeVirtualAddress).GetILBytes().Length;
            var points = symbols.GetMethodDebugInformation(handle).GetSequencePoints().Where(point => !point.IsHidden);
            view.AddRange(points.Select(point => $"{name}: line {point.StartLine}, column {point.StartColumn}"));
            view.AddRange(
                from scope in symbols.GetLocalScopes(handle).Select(symbols.GetLocalScope)
                from local in scope.GetLocalVariables().Select(symbols.GetLocalVariable)
                let extent = scope.StartOffset == 0 && scope.Length == length ? "the whole method" : "a block"
                select $"{name}: {symbols.GetString(local.Name)} at {local.Index} in {extent}");
        }

        return [.. view.Order()];
    }
}
