using System.ComponentModel;
using System.Runtime.InteropServices;

namespace DebugTree.Hook;

/// <summary>Restarts by <c>execv</c>, on Linux. The process keeps its id, its streams and its signals.</summary>
internal static class ExecRestart
{
    public static void Run(Dictionary<string, string> variables)
    {
        foreach (var variable in variables)
            ProcessEnvironment.Set(variable.Key, variable.Value);
        DeleteRuntimesEndpoints();

        // The link is resolved first, because the process's name comes from this path.
        var program = new byte[4096];
        _ = readlink(ProcessEnvironment.ToCString("/proc/self/exe"), program, program.Length - 1);
        _ = execv(program, Arguments());

        var error = new Win32Exception(Marshal.GetLastWin32Error());
        Restart.TakeDepsFile();
        throw error;
    }

    // As bytes, since an argument need not be UTF-8.
    private static IntPtr[] Arguments()
    {
        var line = File.ReadAllBytes("/proc/self/cmdline");
        var copy = Marshal.AllocHGlobal(line.Length);
        Marshal.Copy(line, 0, copy, line.Length);

        var arguments = new List<IntPtr>();
        for (var start = 0; start < line.Length; start = Array.IndexOf(line, (byte)0, start) + 1)
            arguments.Add(copy + start);
        arguments.Add(IntPtr.Zero);
        return arguments.ToArray();
    }

    // The restarted runtime needs the same endpoint names, or debuggers and dotnet-trace cannot attach to it.
    private static void DeleteRuntimesEndpoints()
    {
        var status = File.ReadAllText("/proc/self/stat");
        var startTime = status.Substring(status.LastIndexOf(')') + 2).Split(' ')[19];
        var process = status.Substring(0, status.IndexOf(' ')) + "-" + startTime;
        string[] names =
            [$"dotnet-diagnostic-{process}-socket", $"clr-debug-pipe-{process}-in", $"clr-debug-pipe-{process}-out"];
        foreach (var name in names)
            _ = unlink(ProcessEnvironment.ToCString(Path.Combine(Path.GetTempPath(), name)));
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int execv(byte[] path, IntPtr[] arguments);

    [DllImport("libc")]
    private static extern nint readlink(byte[] path, [Out] byte[] target, nint size);

    [DllImport("libc")]
    private static extern int unlink(byte[] path);
}
