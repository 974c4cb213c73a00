using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace DebugTree.Hook;

/// <summary>Restarts as a child process, where there is no <c>execv</c>, and exits with the child's status.</summary>
internal static class ChildRestart
{
    private const string ParentVariable = "DEBUGTREE_RUN_PARENT";

    public static void Run(Dictionary<string, string> variables)
    {
        using var self = Process.GetCurrentProcess();
        var start = new ProcessStartInfo(self.MainModule.FileName, CommandLine.Arguments()) { UseShellExecute = false };
        foreach (var variable in variables)
            start.Environment[variable.Key] = variable.Value;
        start.Environment[ParentVariable] = self.Id.ToString(CultureInfo.InvariantCulture);

        var child = Process.Start(start);
        AgentContext.PassSignalsTo(child.Id);
        child.WaitForExit();
        Environment.Exit(child.ExitCode);
    }

    /// <summary>In the child: ends it when the parent is killed, since callers know only the parent's id.</summary>
    public static void FollowParent()
    {
        if (Environment.GetEnvironmentVariable(ParentVariable) is not { } id)
            return;

        ProcessEnvironment.Set(ParentVariable, null);
        var watcher = new Thread(() => EndAfter(int.Parse(id, CultureInfo.InvariantCulture)))
        {
            IsBackground = true,
            Name = "DebugTree parent",
        };
        watcher.Start();
    }

    private static void EndAfter(int parent)
    {
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
            WaitOnWindows(parent);
        else
            WaitOnUnix(parent);
        Process.GetCurrentProcess().Kill();
    }

    private static void WaitOnWindows(int parent)
    {
        try
        {
            Process.GetProcessById(parent).WaitForExit();
        }
        catch (ArgumentException)
        {
            // It has ended already.
        }
    }

    private static void WaitOnUnix(int parent)
    {
        while (getppid() == parent)
            Thread.Sleep(100);
    }

    [DllImport("libc")]
    private static extern int getppid();
}
