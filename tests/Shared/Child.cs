using System.Diagnostics;
using System.Text;

namespace DebugTree.Tests;

/// <summary>A real child process.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly StringBuilder _errorsSoFar = new();
    private readonly StringBuilder _read = new();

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

    public Task SignalAsync(string signal) => RunAsync(Command("sh", "-c", $"kill -s {signal} {_process.Id}"));

    public async Task<Outcome> EndAsync()
    {
        var rest = await _process.StandardOutput.ReadToEndAsync().WaitAsync(3 * Gate.Patience);
        await _process.WaitForExitAsync().WaitAsync(Gate.Patience);
        return new Outcome(_process.ExitCode, (_read + rest).ReplaceLineEndings("\n"), await _errors);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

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
