namespace DebugTree.Run;

/// <summary>
/// A record is its kind, its length, some varints and a payload. The length is one byte, or 255 and then four.
/// A node's varints are the time since the last one, its parent and a number. An end's are its node and the duration.
/// A node is named by the zigzag distance from the chunk's next id, so a parent of 0 means a top-level node.
/// </summary>
internal enum RecordKind : byte
{
    /// <summary>Opens a node. The number is the method's, and the payload has a value for each argument.</summary>
    Call = 1,

    /// <summary>Opens a scope, a request or a query. The number is 1 if it has properties. See NodeFields.</summary>
    Branch,

    /// <summary>A log event, or an exception's text. See <see cref="NodeFields"/>.</summary>
    Leaf,

    /// <summary>A leaf with the value that an iterator has yielded.</summary>
    Yield,

    /// <summary>A leaf with the last value of the <c>ref</c> or <c>out</c> parameter that has the number.</summary>
    Changed,

    /// <summary>
    /// A leaf with fields or locals. The number is a VariableGroup, and the payload has each one's name, as a number,
    /// and its value. A changed field has two values.
    /// </summary>
    Variables,

    /// <summary>
    /// A statement, which has children but no end. The number is its text's, and the payload is what it assigned.
    /// </summary>
    Statement,

    /// <summary>A leaf for as many turns of a loop as the number says. It is hidden while they are none.</summary>
    Turns,

    /// <summary>A leaf that counts calls of the method with the number. Its four bytes are raised in place.</summary>
    LeftOut,

    /// <summary>Ends a node. The payload is its result, if it has one.</summary>
    End,

    /// <summary>Ends a call that an exception leaves. The payload is its result.</summary>
    Threw,

    /// <summary>Changes a node, and has an end's varints. See <see cref="NodeFields"/>.</summary>
    Amend,

    /// <summary>Amends a statement or a call with variables. In place of a duration it has their group.</summary>
    Values,

    /// <summary>Amends a test's top-level call. In place of a duration it has a <see cref="TestVerdict"/>.</summary>
    Verdict,

    /// <summary>
    /// Ties a node to another process. In place of a duration it has a <see cref="LinkKind"/>, and the payload is a key
    /// and a trace, of four bytes each.
    /// </summary>
    Link,

    /// <summary>Amends a count of turns with a new one or, with 0, hides its node and all beneath it.</summary>
    Fold,

    /// <summary>The records that follow belong to the top-level node with this id.</summary>
    Tree,

    /// <summary>
    /// The time since the last node. It comes before an end that another thread's records may follow.
    /// </summary>
    Clock,

    /// <summary>A value for <see cref="ValueTag.Shared"/> to refer to.</summary>
    Shared,

    /// <summary>Added to a kind: one more varint has a call's line in its caller, or that of an end's return.</summary>
    HasLine = 0x40,

    /// <summary>Added to a kind: the record makes its tree a failed one.</summary>
    Failure = 0x80,
}

/// <summary>Lines that are no source's.</summary>
internal static class SpecialLines
{
    /// <summary>In place of a call's line: a static constructor has made the call.</summary>
    public const int StaticConstructor = 0xFFFFFF;
}

/// <summary>The first byte of a payload tells which of these follow, in this order.</summary>
[Flags]
internal enum NodeFields : byte
{
    None = 0,
    Label = 1,
    Level = 2,
    Marks = 4,
    Result = 8,

    /// <summary>The type, the message and the trace.</summary>
    Exception = 16,

    TraceId = 32,

    /// <summary>
    /// Their count, then each one's name and value. After <see cref="ValueTag.Text"/> comes a type too.
    /// </summary>
    Properties = 64,

    /// <summary>How long before its record a branch opened that was hidden while empty.</summary>
    Age = 128,
}
