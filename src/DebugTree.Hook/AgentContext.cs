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

    protected override Assembly? Load(AssemblyName name)
    {
        // The program's logging may be older than the version that we were built with, but has all that we call.
        if (name.Name.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal))
            return Default.LoadFromAssemblyName(new AssemblyName(name.Name));

        // DebugTree's assemblies never come from the program, not even one that the agent lacks.
        var isOurs = name.Name == "DebugTree" || name.Name.StartsWith("DebugTree.", StringComparison.Ordinal);
        return isOurs ? LoadFromAssemblyPath(Path.Combine(Folder, name.Name + ".dll")) : null;
    }

    private static void Call(string method, object argument)
    {
        var entry = Agent.GetType("DebugTree.Agent.AgentStartup");
        entry.GetMethod(method).Invoke(null, [argument]);
    }
}
