using System.Runtime.CompilerServices;
using DebugTree.Model;
using DebugTree.Values;

namespace DebugTree;

/// <summary>An exception as text, so that a tree keeps none of its objects alive and can be saved.</summary>
/// <param name="TypeName">The full name of the exception's type.</param>
/// <param name="Message">The exception's message.</param>
/// <param name="Trace">Inner exceptions and stack traces, a line each; empty if there are none.</param>
public sealed record ExceptionInfo(string TypeName, string Message, string Trace = "")
{
    private const string RethrowFrame = " System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw()";

    /// <summary>The type and the message, as the first line of an exception's text has them.</summary>
    public string Summary => string.IsNullOrEmpty(Message) ? TypeName : $"{TypeName}: {Message}";

    /// <summary>Tells two exceptions with the same text apart, if this was copied from an exception object.</summary>
    internal InstanceId Instance { get; private init; }

    /// <summary>Copies an exception, with its secrets masked. Never throws, even if its members do.</summary>
    /// <param name="exception">The exception to copy.</param>
    public static ExceptionInfo From(Exception exception) => From(exception, default);

    internal static ExceptionInfo From(Exception exception, SecretScope scope)
    {
        var type = exception?.GetType().ToString() ?? "null";
        using var _ = TraceSuppression.Begin();
        try
        {
            var info = new ExceptionInfo(type, exception?.Message ?? "");
            info = info with { Instance = new InstanceId(RuntimeHelpers.GetHashCode(exception!)) };
            return info.WithTraceFrom(WithoutRethrow(exception?.ToString() ?? "")).Masked(scope);
        }
        catch (Exception error)
        {
            return new ExceptionInfo(type, ValueText.Placeholder(error));
        }
    }

    /// <summary>The summary, then the trace.</summary>
    public override string ToString() => string.IsNullOrEmpty(Trace) ? Summary : $"{Summary}\n{Trace}";

    /// <summary>Takes the trace from an exception's whole text.</summary>
    internal ExceptionInfo WithTraceFrom(string text)
    {
        var trace = text.StartsWith(Summary, StringComparison.Ordinal) ? text.Substring(Summary.Length) : text;
        return this with { Trace = trace.Trim('\r', '\n') };
    }

    /// <summary>The same with its secrets masked, and a huge text cut.</summary>
    internal ExceptionInfo Masked(SecretScope scope = default) =>
        this with { Message = TextMasking.Mask(Message ?? "", scope), Trace = TextMasking.Mask(Trace ?? "", scope) };

    /// <summary>
    /// During a rethrow, as by an await, the trace ends in a frame that later traces hide. That frame is removed, so
    /// that both traces are recognized as one exception's.
    /// </summary>
    private static string WithoutRethrow(string text)
    {
        var (frames, trailer) = ExceptionTrailer.Split(text);
        if (!frames.EndsWith(RethrowFrame, StringComparison.Ordinal))
            return text;

        // The line before it is "--- End of stack trace from previous location ---", in the user's language.
        var separator = frames.LastIndexOf("\n---", StringComparison.Ordinal);
        return separator < 0 ? text : frames.Substring(0, separator).TrimEnd('\r') + trailer;
    }

    /// <summary>Zero if unknown. All ids are equal, so that a tree still equals its saved copy.</summary>
    internal readonly record struct InstanceId(int Value)
    {
        public bool Equals(InstanceId other) => true;

        public override int GetHashCode() => 0;
    }
}
