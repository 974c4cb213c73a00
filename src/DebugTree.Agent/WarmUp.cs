using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>Most of a short run goes on compiling our own code, so another core does that while the program starts.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(TryRehearse) { IsBackground = true, Name = "DebugTree warm-up" }.UnsafeStart();
    }

    private static void TryRehearse()
    {
        try
        {
            Rehearse();
        }
        catch (Exception)
        {
            // It would end the program. Recording meets the same fault, and reports it.
        }
    }

    private static void Rehearse()
    {
        var tree = new TreeBuilder { RecordTimings = true };
        var method = new TracedMethod("Type.Method", ",name", "File.cs", 1);
        using (var call = method.Recorder.Open(tree, ShortValue.Of(Environment.Version.ToString().Split('.'))))
        {
            CallRecorder.SetResult(call, ShortValue.Of(1m));
            tree.AddLeaf(ShortValue.Of(method));
        }

        TreeFile.Write(TextWriter.Null, tree.Snapshot());
    }
}
