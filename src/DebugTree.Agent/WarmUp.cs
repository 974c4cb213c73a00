using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>Compiles the code of the first call while the recording is opened.</summary>
internal static class WarmUp
{
    public static void Start() => Precompiler.InBackground(static () =>
    {
        _ = new Signature("Type.Method", "Method,name");
        _ = TextMasking.Shapes("some text");
        _ = TypePlans.Of(Array.Empty<string>());
        Precompiler.Compile(typeof(SnapshotWriter), typeof(ThreadBuffer));
        _ = ValueText.Of(1m, FormatMode.Traced);
    });
}
