using System.Globalization;
using Microsoft.Extensions.Logging.Configuration;
using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>
/// Reads <c>Logging:DebugTree</c>. The stock binder would try to construct a tree and a writer, and has no way to
/// spell a predicate.
/// </summary>
internal sealed class OptionsBinder(ILoggerProviderConfiguration<TreeLoggerProvider> settings) : IConfigureOptions<DebugTreeLoggerOptions>
{
    private const string Boolean = "true or false";
    private const string Time = "a time such as 00:00:01.500";

    private bool _hasStarted;

    public void Configure(DebugTreeLoggerOptions options)
    {
        var stream = options.Stream;
        Read("ShowCategory", Boolean, text => options.ShowCategory = bool.Parse(text));
        Read("ShowEventId", Boolean, text => options.ShowEventId = bool.Parse(text));
        Read("ShowTimestamps", Boolean, text => options.ShowTimestamps = bool.Parse(text));
        Read("ShowProperties", Boolean, text => options.ShowProperties = bool.Parse(text));
        Read("RecordTimings", Boolean, text => options.RecordTimings = bool.Parse(text));
        Read("Stream:Mode", "Completed or Live", text => stream.Mode = Choose(text, ("Completed", StreamMode.Completed), ("Live", StreamMode.Live)));
        Read("Stream:MaxWait", Time, text => stream.MaxWait = ParseTime(text));
        Read("Stream:MaxBlock", Time, text => stream.MaxBlock = ParseTime(text));
        Read("Stream:Keep", "All, Failed or Threw", text => stream.Keep = Choose(text, ("All", null), ("Failed", Keep.Failed), ("Threw", Keep.Threw)));
        Read("Stream:KeepSlowerThan", Time, text =>
        {
            var (slow, other) = (Keep.SlowerThan(ParseTime(text)), stream.Keep);
            stream.Keep = node => slow(node) || other?.Invoke(node) == true;
            options.RecordTimings = true;
        });
        _hasStarted = true;
    }

    // TimeSpan would take a bare "5" for five days.
    private static TimeSpan ParseTime(string text) =>
        text.Any(static c => c == ':') ? TimeSpan.Parse(text, CultureInfo.InvariantCulture) : throw new FormatException();

    private static T Choose<T>(string text, params (string Name, T Value)[] choices) =>
        Array.FindIndex(choices, choice => string.Equals(choice.Name, text, StringComparison.OrdinalIgnoreCase)) is var index and >= 0
            ? choices[index].Value
            : throw new FormatException();

    private void Read(string key, string expected, Action<string> set)
    {
        if (settings.Configuration[key] is not { Length: > 0 } text)
            return;

        try
        {
            set(text);
        }
        catch (Exception cause) when (cause is FormatException or OverflowException or ArgumentException)
        {
            // A typo stops a service from starting, but must not harm one that is running.
            var error = new ArgumentException($"Logging:DebugTree:{key} is \"{text}\", but must be {expected}.", cause);
            if (!_hasStarted)
                throw error;
            TreeDiagnostics.Report(error);
        }
    }
}
