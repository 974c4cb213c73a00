using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace DebugTree.Tests;

internal sealed class FormattingSink(ITextFormatter formatter, TextWriter file) : ILogEventSink
{
    public void Emit(LogEvent logEvent)
    {
        lock (file)
            formatter.Format(logEvent, file);
    }
}
