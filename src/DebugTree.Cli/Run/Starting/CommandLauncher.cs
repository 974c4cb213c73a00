using System.ComponentModel;
using System.Diagnostics;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Starts the command on our own input and output, with the hook in its environment.</summary>
internal static class CommandLauncher
{
    // The exit statuses that a shell uses.
    private const int CannotStart = 126;
    private const int NotFound = 127;

    private const string Hooks = "DOTNET_STARTUP_HOOKS";
    private const string HookFile = "DebugTree.Hook.dll";

    /// <returns>Null, and an exit status, if it cannot be started.</returns>
    public static Process? Start(RunOptions options, string pipeName, out int status)
    {
        var command = options.Command;
        status = NotFound;
        if (Find(command[0]) is not { } program)
        {
            App.Report($"{command[0]}: There is no such command.");
            return null;
        }

        var start = BatchFiles.Is(program)
            ? BatchFiles.StartInfo(program, command.Skip(1))
            : new ProcessStartInfo(program, command.Skip(1));
        foreach (var (name, value) in options.Variables)
            start.Environment[name] = value;
        start.Environment[RunProtocol.PipeVariable] = pipeName;
        start.Environment[Hooks] = AllHooks();
        StackSizes.Enlarge(start.Environment);
        KeepHookUnderWatch(start);

        // VSTest kills its host 100 ms after the last test, and a slow exit would then read as a stop.
        start.Environment.TryAdd("VSTEST_TESTHOST_SHUTDOWN_TIMEOUT", "5000");
        start.Environment.Remove(RunProtocol.TestsVariable);
        if (options.Covers)
            PrepareForWhy(start, options.OnlyTests);

        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception error)
        {
            var advice = program.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? " Put dotnet before it." : "";
            App.Report($"{command[0]} cannot be started: {new Win32Exception(error.NativeErrorCode).Message}.{advice}");
            status = CannotStart;
            return null;
        }
    }

    public static bool IsDotnet(string program) =>
        Path.GetFileNameWithoutExtension(program).Equals("dotnet", RealPath.Comparison);

    private static void PrepareForWhy(ProcessStartInfo start, string[]? onlyTests)
    {
        // A suite ends before profile-guided optimization would pay for its instrumentation.
        start.Environment.TryAdd("DOTNET_TieredPGO", "0");
        start.RedirectStandardOutput = true;
        if (onlyTests is null)
            return;

        start.Environment[RunProtocol.TestsVariable] = string.Join(' ', onlyTests);
        start.RedirectStandardInput = true;
        start.RedirectStandardError = true;
    }

    // For hot reload and browser refresh, dotnet watch replaces the program's startup hooks with its own.
    private static void KeepHookUnderWatch(ProcessStartInfo start)
    {
        start.Environment["DOTNET_WATCH_SUPPRESS_BROWSER_REFRESH"] = "1";
        var isWatch = IsDotnet(start.FileName) && start.ArgumentList is ["watch", ..];
        if (isWatch && !start.ArgumentList.Contains("--no-hot-reload"))
            start.ArgumentList.Insert(1, "--no-hot-reload");
    }

    // Our hook comes first, so that the others run only after the restart. An outer run's hook is removed.
    private static string AllHooks()
    {
        var ours = Path.Combine(AppContext.BaseDirectory, "agent", HookFile);
        if (!File.Exists(ours))
            throw new UserError($"{ours} is missing. Install debugtree again.");

        var others = (Environment.GetEnvironmentVariable(Hooks) ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Where(static hook => Path.GetFileName(hook) != HookFile);
        return string.Join(Path.PathSeparator, others.Prepend(ours));
    }

    // Process.Start would look beside this program and in the working folder before the PATH.
    private static string? Find(string name)
    {
        var windowsEndings = (Environment.GetEnvironmentVariable("PATHEXT") ?? ".EXE").Split(';');
        string[] names = OperatingSystem.IsWindows() ? [.. windowsEndings.Select(each => name + each), name] : [name];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var onPath = folders.SelectMany(folder => names.Select(each => Path.Combine(folder, each)));
        if (Path.GetFileName(name) != name)
            onPath = [];

        var found = onPath.FirstOrDefault(IsProgram) ?? names.FirstOrDefault(File.Exists);
        return found is null ? null : Path.GetFullPath(found);
    }

    private static bool IsProgram(string path)
    {
        const UnixFileMode Executable =
            UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
    }
}
