using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace DebugTree.Cli;

/// <summary>Runs another program, such as git, and captures its output.</summary>
internal static class ExternalTool
{
    /// <returns>Its standard output.</returns>
    /// <exception cref="UserError">It is missing, or has failed.</exception>
    public static string Run(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode == 0)
                return output;

            var firstLine = (errors.Result + output).Trim().Split('\n')[0];
            throw new UserError($"{program}: {firstLine}");
        }
        catch (Win32Exception)
        {
            throw new UserError($"This needs {program}, which is not on the PATH.");
        }
    }
}
