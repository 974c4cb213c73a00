using System.Security.Cryptography;
using System.Text.Json;
using DebugTree.Analysis;
using DebugTree.Run;
using DebugTree.Weaver;

namespace DebugTree.Cli;

/// <summary>
/// Compiles a run's code in the order of its use, while the options are parsed and the program starts.
/// </summary>
internal static class WarmUp
{
    public static void Start() => Precompiler.InBackground(static () =>
    {
        CompilePreparing();
        CompileReading();
        RenderSample();
    });

    private static void CompilePreparing()
    {
        Precompiler.Compile(typeof(RunOutput), typeof(TracedRun), typeof(PipeServer), typeof(CommandLauncher));
        Precompiler.Compile(typeof(CacheFolder), typeof(RecordingFolder), typeof(RecordingSettings));
        using var deps = JsonDocument.Parse($$"""{ "type": "{{JsonEncodedText.Encode("project")}}" }""");
        _ = deps.RootElement.EnumerateObject().Any(static member => member.Value.ValueEquals("project"));
        _ = SHA256.HashData([]);
        Precompiler.Compile(typeof(ProgramInfo), typeof(ProgramPreparer), typeof(RewriteCache), typeof(ShadowFolder));
        _ = HookScanner.NeedsHooks(typeof(HookScanner).Assembly.Location);
    }

    private static void CompileReading() => Precompiler.Compile(
        typeof(ChunkFinder), typeof(ChunkStore), typeof(RecordedProcess), typeof(ByteReader), typeof(ChunkReader),
        typeof(TreeScanner), typeof(TreeLoader), typeof(RowTable), typeof(RowIndex), typeof(RowCursor),
        typeof(NodeDecoder), typeof(ValueDecoder), typeof(LabelText));

    private static void RenderSample()
    {
        var call = new TreeNode("call") { Result = "1", Timestamp = DateTimeOffset.UtcNow, Duration = TimeSpan.Zero };
        new TreeFormat().Write(TextWriter.Null, [call with { Children = [call] }]);
        Precompiler.Compile(typeof(RunReader), typeof(RecordingReader), typeof(RecordedTree), typeof(BufferSealer));
    }
}
