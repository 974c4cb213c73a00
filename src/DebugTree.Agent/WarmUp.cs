using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>JIT-compiles the recording code, most of a short run's cost, on another core at start-up.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(TryRecordSample) { IsBackground = true, Name = "DebugTree warm-up" }.UnsafeStart();
    }

    private static void TryRecordSample()
    {
        try
        {
            RecordSample();
        }
        catch (Exception)
        {
            // An unhandled exception would end the program. Real recording hits the same error, and reports it.
        }
    }

    private static string Traced(object value) => ValueText.Of(value, FormatMode.Traced);

    private static void RecordSample()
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
