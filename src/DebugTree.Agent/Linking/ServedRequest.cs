using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>Who in this process has sent a request.</summary>
/// <param name="Place">Where the request's tree goes; the top if the sender is not recorded.</param>
/// <param name="Spots">For <c>why</c>, what the sender's test covers.</param>
internal sealed record RequestSender(Place Place, CoveredSpots? Spots);

/// <summary>A request that this process serves, from before its first middleware until its flow ends.</summary>
internal sealed class ServedRequest(RequestSender? sender, uint key, uint trace)
{
    private static readonly AsyncLocal<ServedRequest?> InFlow = new();

    public static ServedRequest? Current => InFlow.Value;

    /// <summary>The senders of a TestServer's requests, by each request's features.</summary>
    public static ConditionalWeakTable<object, RequestSender> TestServerSenders { get; } = [];

    /// <summary>Where its root goes.</summary>
    public Place Parent => sender?.Place ?? default;

    /// <summary>Its root, once that is recorded.</summary>
    public Place Root { get; private set; }

    /// <summary>A TestServer is about to queue a request, without the sender's execution context.</summary>
    public static HookedCall? NoteTestServerSender(object? contextBuilder)
    {
        var sender = new RequestSender(RecordedProcess.Current!.Sink.PlaceOfLeaf(), Coverage.SpotsOfFlow);
        if (contextBuilder.Member("_httpContext").Member("Features") is { } features)
            TestServerSenders.AddOrUpdate(features, sender);
        return null;
    }

    public void Enter()
    {
        InFlow.Value = this;
        if (sender?.Spots is { HasEnded: false } spots)
            Coverage.Enter(spots);
    }

    public void SetRoot(Place root)
    {
        Root = root;
        if (sender is null)
            LinkRecords.Write(LinkKind.Request, root, key, trace);
    }
}
