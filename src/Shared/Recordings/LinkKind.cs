namespace DebugTree.Run;

/// <summary>
/// What a <see cref="RecordKind.Link"/> says of its node. An HTTP call and its request have the same key: a hash of the
/// method and the URL. Their trace is a hash of the program's own <c>traceparent</c>, and 0 if it has none.
/// </summary>
internal enum LinkKind
{
    HttpCallStart,
    HttpCallEnd,
    Request,

    /// <summary>The key is the started process's id.</summary>
    ProcessStart,
}
