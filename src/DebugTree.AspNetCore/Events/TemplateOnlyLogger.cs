using DebugTree.Adapters;
using DebugTree.Values;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>
/// Records events and scopes by their templates, without their values. It is used beside a Serilog logger that lacks
/// our sink, since there nothing tells which values Serilog's enrichers and policies would remove.
/// </summary>
internal sealed class TemplateOnlyLogger(ILogger inner) : ILogger
{
    /// <summary>
    /// For <c>debugtree run</c>: the message that Serilog's sinks have just got for a template, on this thread.
    /// </summary>
    public static Func<string, string?>? RedactedMessageOf { get; set; }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(TemplateOf(ScopeState.Read(state)));

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var content = ScopeState.Read(state);
        var template = TemplateOf(content);
        var message = RedactedMessageOf?.Invoke(template) ?? template;
        if (content.Properties is not [{ Key: LogValues.Listing }])
            inner.Log(logLevel, eventId, message, exception, static (text, _) => text);
    }

    private static string TemplateOf(ScopeContent content)
    {
        if (content.Properties is { Length: > 0 } values)
            return content.Template
                ?? string.Join(", ", values.Select(static each => $"{each.Key}={ValueText.Masked}"));

        // The runtime interns literals. Any other text was built from values, as an interpolated string is.
        return string.IsInterned(content.Label) ?? ValueText.Masked;
    }
}
