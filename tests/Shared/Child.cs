using System.Diagnostics;
using System.Text;

namespace DebugTree.Tests;

/// <summary>A real child process.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly StringBuilder _read = new();

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        _process = Process.Start(start);
        _errors = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>The folder of the solution.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Name;

    public Stream Input => _process.StandardInput.BaseStream;

    /// <summary>How to start one of the solution's programs, which the test project must reference so that it is built.</summary>
    public static ProcessStartInfo Program(string project, params string[] args) =>
        Command("dotnet", [Path.Combine(Root, "artifacts", "bin", project, Configuration, project + ".dll"), .. args]);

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
    public async Task WaitForAsync(string text)
    {
        for (var line = ""; !line.Contains(text, StringComparison.Ordinal); _read.Append(line).Append('\n'))
            line = await _process.StandardOutput.ReadLineAsync().WaitAsync(Gate.Patience) ?? throw new EndOfStreamException($"No \"{text}\" in:\n{_read}{await _errors}");
    }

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

    internal sealed record Outcome(int ExitCode, string Output, string Errors);
}
