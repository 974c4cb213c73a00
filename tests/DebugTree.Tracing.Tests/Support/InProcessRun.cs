using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Tests;

/// <summary>
/// The real agent of <c>debugtree run</c>, loaded into this process as its hook would, and the reader of its recording.
/// That takes a sample milliseconds, where processes would take seconds.
/// </summary>
internal static class InProcessRun
{
    private const string AgentName = "DebugTree.Agent";

    // The agent has one recording, so samples take turns.
    private static readonly SemaphoreSlim Turn = new(1);
    private static readonly Scratch Folder = new();
    private static readonly Assembly Agent = new AgentContext().LoadFromAssemblyName(new AssemblyName(AgentName));
    private static readonly RecordingReader Reader = Start();

    public static AssemblyLoadContext NewContext()
    {
        var context = new AssemblyLoadContext(null);
        context.Resolving += (_, name) => name.Name == AgentName ? Agent : null;
        return context;
    }

    /// <returns>The trees that the action has made, in the order of their start.</returns>
    public static async Task<List<TreeNode>> RecordAsync(Func<Task> action)
    {
        await Turn.WaitAsync();
        try
        {
            await Task.Run(action).WaitAsync(Gate.Patience);
            return [.. Reader.ReadRest(isLive: true).Select(WholeTrees.Of).OrderBy(root => root.Timestamp)];
        }
        finally
        {
            Turn.Release();
        }
    }

    /// <summary>All the bytes that are on the disk.</summary>
    public static IEnumerable<byte[]> Files() =>
        from path in Directory.GetFiles(Folder.Folder)
        where Path.GetExtension(path) != RecordingFiles.LockExtension
        select FileBytes.ReadFrom(path, 0).ToArray();

    private static RecordingReader Start()
    {
        var settings = new RecordingSettings { MaxBytes = 1L << 30, Masks = true, ClockOffset = DateTime.UtcNow.Ticks };
        settings.Write(Folder.Folder);
        File.WriteAllBytes(Folder[RecordingFiles.Control], new byte[Unsafe.SizeOf<ControlBlock>()]);
        Folder.Write("debugtree.originals", "");
        Folder.Write("debugtree.recording", Folder.Folder);
        Agent.GetType("DebugTree.Agent.AgentStartup").GetMethod("Start").Invoke(null, [Folder["debugtree.deps.json"]]);

        AppDomain.CurrentDomain.ProcessExit += (_, _) => RecordingCleanUp();
        return new RecordingReader(Folder.Folder, warning => Assert.Contains("its host ignores", warning));
    }

    // Windows cannot delete a file that is mapped.
    private static void RecordingCleanUp()
    {
        if (!OperatingSystem.IsWindows())
            Folder.Dispose();
    }

    private sealed class AgentContext : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name) => name.Name.StartsWith("DebugTree", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Path.Combine(Path.GetDirectoryName(Child.Built(AgentName)), name.Name + ".dll"))
            : null;
    }
}
