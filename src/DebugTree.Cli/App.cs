using System.CommandLine;
using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class App
{
    public const int Success = 0;
    public const int Negative = 1;
    public const int Error = 2;

    public static int Run(string[] args)
    {
        try
        {
            var namesFileCalledRun = args.Contains("run") && !args.Contains("--") && Path.Exists("run");
            var parsed = CommandTree.Create(withRun: !namesFileCalledRun).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors is [var first, ..])
                throw new UserError($"{Regex.Replace(first.Message, @"\s+", " ")} See debugtree --help.");
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (IOException error) when (Destination.IsClosedPipe(error))
        {
            return Success;
        }
        catch (Exception error)
        {
            Say(error switch
            {
                UserError or IOException or UnauthorizedAccessException or TreeTooLargeException => error.Message,
                RegexMatchTimeoutException => "The pattern takes too long to match. Make it simpler, or use --fixed.",
                OutOfMemoryException => "There is not enough memory for this input.",
                _ => $"Internal error, {error.GetType().Name}: {error.Message}",
            });
            return Error;
        }
    }

    /// <summary>Writes one line to standard error. A message can quote the input, so it is escaped and cut.</summary>
    public static void Say(string message)
    {
        Progress.Hide();
        Console.Error.WriteLine($"debugtree: {NodeText.OneLine(message.Length > 1000 ? message[..1000] + "..." : message)}");
    }
}
