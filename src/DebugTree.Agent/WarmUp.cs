using DebugTree.Tracing;
using DebugTree.Values;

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

    private static string Traced(object value) => ValueText.Of(value, FormatMode.Traced);

    private static void Rehearse()
    {
        var tree = new TreeBuilder { RecordTimings = true };
        var method = new TracedMethod("Type.Method", ",name", "File.cs", 1);
        using (var call = method.Recorder.Open(tree, Traced(Environment.Version.ToString().Split('.'))))
        {
            CallRecorder.SetResult(call, Traced(1m));
            tree.AddLeaf(Traced(method));
        }

        TreeFile.Write(TextWriter.Null, tree.Snapshot());
    }
}
