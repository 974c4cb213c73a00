using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// JIT-compiles the code for the first values, much of a short run's cost, on another core at start-up.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(TryUseSamples) { IsBackground = true, Name = "DebugTree warm-up" }.UnsafeStart();
    }

    private static void TryUseSamples()
    {
        try
        {
            _ = new Signature("Type.Method", "Method,name");
            _ = TextMasking.Shapes("some text");
            _ = TypePlans.Of(Array.Empty<string>());
            _ = ValueText.Of(1m, FormatMode.Traced);
        }
        catch (Exception)
        {
            // An unhandled exception would end the program. Real recording hits the same error, and reports it.
        }
    }
}
