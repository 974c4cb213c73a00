using System.Reflection;
using System.Runtime.Loader;

namespace DebugTree.Hook;

/// <summary>
/// Holds the agent with a copy of DebugTree of its own. So the run has its own trees, and a program that uses any
/// version of DebugTree keeps its own.
/// </summary>
internal sealed class AgentContext : AssemblyLoadContext
{
    private const string AgentName = "DebugTree.Agent";

    private static readonly string Folder = Path.GetDirectoryName(typeof(AgentContext).Assembly.Location);
    private static readonly Assembly Agent = new AgentContext().LoadFromAssemblyName(new AssemblyName(AgentName));

    public static void Start(string depsFile)
    {
        // Rewritten code knows only this name.
        Default.Resolving += static (_, name) => name.Name == AgentName ? Agent : null;
        Call("Start", depsFile);
    }

    /// <summary>The agent does this, because .NET Standard has no API for signals.</summary>
    public static void PassSignalsTo(int child) => Call("PassSignalsTo", child);

    // DebugTree's assemblies never come from the program, not even one that the agent lacks.
    protected override Assembly? Load(AssemblyName name)
    {
        if (name.Name != "DebugTree" && !name.Name.StartsWith("DebugTree.", StringComparison.Ordinal))
            return null;

        return LoadFromAssemblyPath(Path.Combine(Folder, name.Name + ".dll"));
    }

    private static void Call(string method, object argument)
    {
        var entry = Agent.GetType("DebugTree.Agent.AgentStartup");
        entry.GetMethod(method).Invoke(null, [argument]);
    }
}
