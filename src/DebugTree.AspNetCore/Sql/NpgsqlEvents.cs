using System.Diagnostics.Tracing;

namespace DebugTree.AspNetCore;

/// <summary>
/// Listens to Npgsql's event source. Npgsql also publishes activities, but it creates those only for a listener, so
/// listening to them would change the application's traces.
/// </summary>
internal sealed class NpgsqlEvents(RequestRecorder recorder) : EventListener
{
    private const int CommandStart = 3;
    private const int CommandStop = 4;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Npgsql.Sql")
            EnableEvents(eventSource, EventLevel.Informational);
    }

    // It runs on the flow that raised the event, and the event source catches what it throws.
    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (recorder.CurrentCall is not { } call)
            return;

        if (eventData is { EventId: CommandStart, Payload: [string text] })
            call.NpgsqlCommands.Start(text);
        else if (eventData.EventId == CommandStop)
            call.NpgsqlCommands.Stop();
    }
}
