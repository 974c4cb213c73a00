using System.Diagnostics.CodeAnalysis;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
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

    private const string NestedTypes = """
        [Traced] class A { class B<T> { class C; IEnumerable<T> Items() { yield break; } } class D; }
        class E { class F { class G; } }
        class H;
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
        Assert.Equal(symbols is not null,
            image.TryOpenAssociatedPortablePdb(sample.AssemblyFile, path => File.OpenRead(path), out var found, out _));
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
    public void ConstantsOfEnumsFromAnAbsentAssemblyKeepTheirValues()
    {
        using var sample = new Sample("""
            using System.Diagnostics.Tracing;
            [Traced] class S
            {
                public const EventChannel Channel = EventChannel.Debug;
                public static void Run(DayOfWeek day = DayOfWeek.Monday, EventKeywords? all = EventKeywords.All)
                {
                    const DayOfWeek Local = DayOfWeek.Friday;
                    GC.KeepAlive(Local);
                }
            }
            """);

        var report = Rewriter.Rewrite(new RewriteJob(sample.AssemblyFile, sample.AssemblyFile, References: []));

        var type = sample.Load().GetType("S");
        Assert.Equal(1, report.TracedCount);
        Assert.Equal([1, -1L], type.GetMethod("Run").GetParameters().Select(each => each.RawDefaultValue));
        Assert.Equal((byte)19, type.GetField("Channel").GetRawConstantValue());
    }

    [Fact]
    public void TypesKeepTheirOrderAndTheirParents()
    {
        using var sample = new Sample(NestedTypes);
        var before = sample.Load().GetTypes().Select(type => type.FullName).ToList();

        sample.Rewrite();

        Assert.Equal([.. before, "<DebugTree>Methods0"], sample.Load().GetTypes().Select(type => type.FullName));
    }

    [Fact]
    [SuppressMessage("Security", "CA5350", Justification = "Strong names use SHA-1.")]
    public void AStrongNameCoversTheFinishedFile()
    {
        using var sample = new Sample(NestedTypes);
        using var key = new RSACryptoServiceProvider(2048);
        var keyFile = Path.Combine(sample.Folder, "key.snk");
        File.WriteAllBytes(keyFile, key.ExportCspBlob(includePrivateParameters: true));

        Rewriter.Rewrite(new(sample.AssemblyFile, sample.AssemblyFile, Sample.References) { KeyFile = keyFile });

        var file = File.ReadAllBytes(sample.AssemblyFile);
        var headers = new PEHeaders(new MemoryStream(file));
        Assert.True(headers.TryGetDirectoryOffset(headers.CorHeader.StrongNameSignatureDirectory, out var start));
        var end = start + headers.CorHeader.StrongNameSignatureDirectory.Size;
        var headersEnd = headers.PEHeaderStartOffset + headers.CoffHeader.SizeOfOptionalHeader
            + (40 * headers.SectionHeaders.Length);
        byte[] signed = [.. file[..headersEnd], .. file[headers.PEHeader.SizeOfHeaders..start], .. file[end..]];
        byte[] signature = [.. Enumerable.Reverse(file[start..end])];
        Assert.True(key.VerifyData(signed, signature, HashAlgorithmName.SHA1, RSASignaturePadding.Pkcs1));
    }

    [Fact]
    public void ALibraryThatAsksForALocationGetsHooksUnlessItLooksObfuscated()
    {
        using var quiet = new Sample(NestedTypes);
        using var asking =
            new Sample("class S { [ModuleInitializer] public static void M() => _ = typeof(S).Assembly.Location; }");
        var obfuscated = Path.Combine(asking.Folder, "Obfuscated.dll");
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(asking.AssemblyFile);
        module.Types[0].Methods.Add(new("Decrypt", Mono.Cecil.MethodAttributes.Static, module.TypeSystem.Void));
        module.Write(obfuscated);

        string[] files = [quiet.AssemblyFile, asking.AssemblyFile, obfuscated];

        Assert.Equal([false, true, false], files.Select(HookScanner.NeedsHooks));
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

        var outcome = await BuildStepAsync(sample);

        Assert.Equal(new Child.Outcome(0, """
            DebugTree : warning DT0001: S.Named is not traced, because it has no body. Put the attribute on its implementations.
            /src/Sample.cs(4): warning DT0001: S.Indent is not traced, because it moves its caller's position in the tree.
            DebugTree : warning DT0001: S.getpid is not traced, because it is extern. Put the attribute on a method that calls it.

            """, ""), outcome);
    }

    [Fact]
    public async Task AFailureIsOneClearErrorAndLeavesTheFilesAsTheyWere()
    {
        using var sample = new Sample(Program);
        var before = File.ReadAllBytes(sample.AssemblyFile);

        var outcome = await BuildStepAsync(sample, $"key={sample.SymbolsFile}");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(
            "^DebugTree : error DT0002: Sample.dll cannot be rewritten: .* set DebugTreeTracing to false.\n$",
            outcome.Output);
        Assert.Equal(before, File.ReadAllBytes(sample.AssemblyFile));
        Assert.Equal(["Sample.dll", "Sample.pdb"], Directory.GetFiles(sample.Folder).Select(Path.GetFileName).Order());
    }

    private static async Task<Child.Outcome> BuildStepAsync(Sample sample, params string[] more)
    {
        using var scratch = new Scratch();
        var references = Sample.References.Select(reference => $"reference={reference}");
        var settings = string.Join('\n', [$"assembly={sample.AssemblyFile}", .. references, .. more]);
        return await Child.RunAsync(Child.Program("DebugTree.Weaver", scratch.Write("settings", settings)));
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
