using System.CommandLine;
using System.Text.RegularExpressions;
using DebugTree.Analysis;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class App
{
    public const int Success = 0;
    public const int Negative = 1;
    public const int Error = 2;

    /// <summary>Some parsers recurse, and need this much stack for the documented nesting limits.</summary>
    public const int StackSize = 256 << 20;

    private const int MaxMessageLength = 1000;

    public static int Run(string[] args)
    {
        if (args is ["run" or "why", ..])
            WarmUp.Start();

        try
        {
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false };
            if (StandardStreams.IsRedirected)
                configuration.Output = new StreamWriter(StandardStreams.OpenOutput()) { AutoFlush = true };
            return Parse(args).Invoke(configuration);
        }
        catch (IOException error) when (StandardStreams.IsClosedPipe(error))
        {
            return Success;
        }
        catch (Exception error)
        {
            Report(Describe(error));
            return Error;
        }
    }

    /// <summary>Writes one line to standard error. A message can quote the input, so it is escaped and cut.</summary>
    public static void Report(string message)
    {
        var shown = message.Length > MaxMessageLength ? message[..MaxMessageLength] + "..." : message;
        try
        {
            Progress.Hide();
            StandardStreams.Error.WriteLine($"debugtree: {NodeText.OneLine(shown)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Standard error is full or closed, so there is nowhere left to report anything.
        }
    }

    private static ParseResult Parse(string[] args)
    {
        var mayNameFile = !args.Contains("--") && args is not ["help", ..];
        var namesFileCalledRun = mayNameFile && args.Contains("run") && Path.Exists("run");
        var root = CommandTree.Create(withRun: !namesFileCalledRun);
        var withoutResponseFiles = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(CommandNames.WithHelpAsOption(args, root), withoutResponseFiles);

        // Checked before the parse errors, because a mistyped command also makes its options unknown.
        if (parsed.Action is not { ClearsParseErrors: true })
            CommandNames.Check(parsed);
        if (parsed.Errors is [var first, ..])
            throw new UserError($"{Regex.Replace(first.Message, @"\s+", " ")} See debugtree --help.");
        return parsed;
    }

    public static string Describe(Exception error) => error switch
    {
        UserError or AnswerException or IOException or UnauthorizedAccessException or TreeTooLargeException =>
            error.Message,
        RegexMatchTimeoutException => "The pattern takes too long to match. Make it simpler, or use --fixed.",
        OutOfMemoryException => "There is not enough memory for this input.",
        _ => $"Internal error, {error.GetType().Name}: {error.Message}",
    };
}
