using System.Runtime.CompilerServices;
using DebugTree.Hook;

/// <summary>
/// The runtime calls this by its name, before <c>Main</c>. It is too late by then to choose the program's assemblies,
/// so the process asks the command for rewritten ones and starts again. The second time, it loads the agent.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design", "CA1050", Justification = "The runtime looks for it outside any namespace.")]
internal static class StartupHook
{
    /// <summary>Uses no type but <c>object</c>, since a trimmed program may lack any other.</summary>
    public static void Initialize()
    {
        try
        {
            Start();
        }
        catch
        {
            // The program runs untraced, and the command reports that.
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Start()
    {
        try
        {
            if (Restart.TakeDepsFile() is { } depsFile)
                AgentContext.Start(depsFile);
            else if (!RewriteRequest.IsPartOfSdk && RewriteRequest.Send() is { } prepared)
                Restart.With(prepared);
        }
        catch (Exception error)
        {
            var program = AppDomain.CurrentDomain.FriendlyName;
            Console.Error.WriteLine($"debugtree: {program} is not traced: {error.GetBaseException().Message}");
        }
    }
}
