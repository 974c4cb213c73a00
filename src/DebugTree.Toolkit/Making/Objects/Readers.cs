using System.Collections;
using System.Data;
using System.Xml;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>What gives each item only once, so that a dump must never go through it, whatever it is asked.</summary>
internal static class Readers
{
    private const int MaxWrappers = 8;

    public static bool IsReader(object value) =>
        value is Stream or TextReader or BinaryReader or XmlReader or IDataReader
        || TypeShape.Lineage(value.GetType()).Select(TypeShape.NameOf).Any(static name => name is "System.Threading.Channels.ChannelReader`1" or "System.IO.Pipelines.PipeReader");

    /// <summary>Whether a sequence is a reader or a queue's consumer, or a query or an iterator over one.</summary>
    public static bool IsUsedUpByReading(object sequence) => Holds(sequence, MaxWrappers);

    private static bool Holds(object? value, int wrappers)
    {
        if (value is null)
            return false;
        if (IsReader(value) || IsAsyncSequence(value.GetType()))
            return true;

        var isIterator = value is IEnumerable or IEnumerator && TypeShape.Of(value).Kind == ValueKind.Sequence;
        if (!isIterator || wrappers == 0)
            return false;

        // What an iterator works on is in its fields. One that has a queue there is taken to empty it.
        var fields = Members.Private(value.GetType()).Concat(Members.Stored(value.GetType())).Select(member => member.Read(value)).ToList();
        return fields.Exists(field => IsQueue(field) || (field != value && Holds(field, wrappers - 1)));
    }

    private static bool IsQueue(object? value) =>
        value is not null && TypeShape.Lineage(value.GetType()).Any(static type => TypeShape.NameOf(type) == "System.Collections.Concurrent.BlockingCollection`1");

    private static bool IsAsyncSequence(Type type) => Array.Exists(type.GetInterfaces(), static each => TypeShape.NameOf(each) == "System.Collections.Generic.IAsyncEnumerable`1");
}
