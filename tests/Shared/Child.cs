using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Tests;

/// <summary>A real child process.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly StringBuilder _errorsSoFar = new();
    private readonly StringBuilder _read = new();

    static Child()
    {
        // A child's output is read on the pool. While other tests block that, a crashing child gives up on its writer.
        ThreadPool.SetMinThreads(32, 32);

        // Children take their encoding from the test host's own console, and inherit whether Ctrl+C is ignored.
        if (OperatingSystem.IsWindows())
            Assert.True(SetConsoleOutputCP(65001) && SetConsoleCP(65001) && SetConsoleCtrlHandler(0, ignores: false), "The test host has no console.");
    }

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        _process = Process.Start(start);
        _errors = ReadErrorsAsync();
    }

    /// <summary>The folder of the solution.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Name;

    /// <summary>How a program is asked to stop. On Windows, that is Ctrl+C.</summary>
    public static string StopSignal => OperatingSystem.IsWindows() ? "INT" : "TERM";

    /// <summary>The exit status after <see cref="StopSignal"/>.</summary>
    public static int StoppedStatus => OperatingSystem.IsWindows() ? unchecked((int)0xC000013A) : 143;

    /// <summary>The exit status after an unhandled exception.</summary>
    public static int CrashedStatus => OperatingSystem.IsWindows() ? unchecked((int)0xE0434352) : 134;

    public static int KilledStatus => OperatingSystem.IsWindows() ? -1 : 137;

    public Stream Input => _process.StandardInput.BaseStream;

    /// <summary>How to start one of the solution's programs, which the test project must reference so that it is built.</summary>
    public static ProcessStartInfo Program(string project, params string[] args) => Command("dotnet", [Built(project), .. args]);

    public static string Built(string project) => Path.Combine(Root, "artifacts", "bin", project, Configuration, project + ".dll");

    public static ProcessStartInfo Command(string file, params string[] args)
    {
        var start = new ProcessStartInfo(file, args) { WorkingDirectory = Root };
        foreach (var name in new[] { "DEBUGTREE", "NO_COLOR", "FORCE_COLOR" })
            start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C.UTF-8";
        return start;
    }

    /// <summary>The words that have the system's shell run a script: sh, or on Windows cmd.</summary>
    public static string[] ShellWords(string script) =>
        OperatingSystem.IsWindows() ? ["cmd", "/c", script] : ["sh", "-c", script];

    /// <summary>Has that shell run a script, in which <c>debugtree</c> is the built command.</summary>
    public static ProcessStartInfo Shell(string script)
    {
        script = script.Replace("debugtree", $"dotnet \"{Built("DebugTree.Cli")}\"");
        if (!OperatingSystem.IsWindows())
            return Command("sh", "-c", script);

        var start = Command("cmd");
        start.Arguments = $"/d /s /c \"{script.Replace('\'', '"').Replace("/dev/null", "NUL")}\"";
        return start;
    }

    /// <summary>
    /// Takes a child away from the test's terminal, and on Windows gives it a console of its own. A test run in the
    /// background inherits some signals as ignored, so those get their defaults.
    /// </summary>
    public static ProcessStartInfo ReadyForSignals(ProcessStartInfo start)
    {
        start.CreateNoWindow = true;
        if (!OperatingSystem.IsLinux())
            return start;

        foreach (var word in new[] { start.FileName, "--default-signal=INT,HUP,QUIT", "env" })
            start.ArgumentList.Insert(0, word);
        start.FileName = "setsid";
        return start;
    }

    public static async Task<Outcome> RunAsync(ProcessStartInfo start, byte[] input = null)
    {
        using var child = new Child(start);
        var outcome = child.EndAsync();
        await using (child.Input)
            await child.Input.WriteAsync(input ?? []);
        return await outcome;
    }

    /// <summary>Reads until a line holds a text.</summary>
    /// <returns>That line.</returns>
    public async Task<string> WaitForAsync(string text)
    {
        while (await _process.StandardOutput.ReadLineAsync().WaitAsync(Gate.Patience) is { } line)
        {
            _read.Append(line).Append('\n');
            if (line.Contains(text, StringComparison.Ordinal))
                return line;
        }

        throw new EndOfStreamException($"No \"{text}\" in:\n{_read}{await _errors}");
    }

    /// <summary>Waits until standard error holds a text.</summary>
    public Task WaitForErrorAsync(string text) => Task.Run(() =>
    {
        lock (_errorsSoFar)
        {
            while (!_errorsSoFar.ToString().Contains(text, StringComparison.Ordinal))
            {
                if (!Monitor.Wait(_errorsSoFar, Gate.Patience))
                    throw new TimeoutException($"No \"{text}\" in:\n{_errorsSoFar}");
            }
        }
    });

    /// <summary>Whether it ends within a time, while nobody reads its output.</summary>
    public bool EndsWithin(TimeSpan time) => _process.WaitForExit(time);

    /// <param name="signal">On Windows, only KILL and <see cref="StopSignal"/>.</param>
    public async Task SignalAsync(string signal)
    {
        if (signal == "KILL")
            _process.Kill();
        else if (OperatingSystem.IsWindows())
            Assert.Equal((StopSignal, 0), (signal, (await RunAsync(Program("DebugTree.CtrlC", $"{_process.Id}"))).ExitCode));
        else
            await RunAsync(Command("sh", "-c", $"kill -s {signal} {_process.Id}"));
    }

    public async Task<Outcome> EndAsync()
    {
        var rest = await _process.StandardOutput.ReadToEndAsync().WaitAsync(3 * Gate.Patience);
        await _process.WaitForExitAsync().WaitAsync(Gate.Patience);
        return new Outcome(_process.ExitCode, (_read + rest).ReplaceLineEndings("\n"), (await _errors).ReplaceLineEndings("\n"));
    }

    public void Dispose()
    {
        try
        {
            if (!_process.HasExited || !OperatingSystem.IsWindows())
                _process.Kill(entireProcessTree: true);
        }
        catch (ArgumentOutOfRangeException) when (Features.IsWine)
        {
            // Wine has no start time for a process that is just starting or ending.
            _process.Kill();
        }

        _process.Dispose();
    }

    [DllImport("kernel32")]
    private static extern bool SetConsoleOutputCP(int codePage);

    [DllImport("kernel32")]
    private static extern bool SetConsoleCP(int codePage);

    [DllImport("kernel32")]
    private static extern bool SetConsoleCtrlHandler(nint handler, bool ignores);

    private async Task<string> ReadErrorsAsync()
    {
        var buffer = new char[4096];
        while (await _process.StandardError.ReadAsync(buffer) is var count and > 0)
        {
            lock (_errorsSoFar)
            {
                _errorsSoFar.Append(buffer, 0, count);
                Monitor.PulseAll(_errorsSoFar);
            }
        }

        return _errorsSoFar.ToString();
    }

    internal sealed record Outcome(int ExitCode, string Output, string Errors);
}
