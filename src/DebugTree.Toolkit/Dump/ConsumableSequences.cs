using System.Collections;
using System.Data;
using System.Xml;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Detects sequences that enumeration would consume. A dump never enumerates them.</summary>
internal static class ConsumableSequences
{
    private const int MaxWrappers = 8;

    private static readonly HashSet<string?> ReadersByName =
        ["System.Threading.Channels.ChannelReader`1", "System.IO.Pipelines.PipeReader"];

    public static bool IsReader(object value) =>
        value is Stream or TextReader or BinaryReader or XmlReader or IDataReader
        || TypeShape.Lineage(value.GetType()).Select(TypeShape.NameOf).Any(ReadersByName.Contains);

    /// <summary>Whether a sequence is a reader or a queue's consumer, or a query or an iterator over one.</summary>
    public static bool IsUsedUpByReading(object sequence) => Holds(sequence, MaxWrappers);

    private static bool Holds(object? value, int wrappers)
    {
        if (value is null)
            return false;
        if (IsReader(value) || Has(value, "IAsyncEnumerable`1"))
            return true;

        var isIterator = value is IEnumerable or IEnumerator && TypeShape.Of(value).Kind == ValueKind.Sequence;
        if (!isIterator || wrappers == 0)
            return false;

        // An iterator's sources are in its fields. If it can reach a queue, it is assumed to drain that queue.
        var fields = FieldsOf(value);
        if (fields.Exists(IsBlockingQueue))
            return true;

        var isHandWritten = value.GetType().Namespace != "System.Linq";
        if (isHandWritten && WithinReach(fields).Any(IsQueue))
            return true;
        return fields.Exists(field => field != value && Holds(field, wrappers - 1));
    }

    /// <summary>The fields, and those of the application's own objects among them.</summary>
    private static IEnumerable<object?> WithinReach(List<object?> fields)
    {
        var owners = fields.OfType<object>().Where(static field => !TypeShape.IsFramework(field.GetType()));
        return fields.Concat(owners.SelectMany(FieldsOf));
    }

    private static List<object?> FieldsOf(object owner)
    {
        var type = owner.GetType();
        var fields = MemberReader.Private(type).Concat(MemberReader.Stored(type));
        return [.. fields.Select(field => field.Read(owner))];
    }

    private static bool IsQueue(object? value) => Has(value, "IProducerConsumerCollection`1") || IsBlockingQueue(value);

    private static bool IsBlockingQueue(object? value) =>
        value is not null && TypeShape.Lineage(value.GetType()).Any(static type => type.Name == "BlockingCollection`1");

    private static bool Has(object? value, string contract) =>
        value is not null && Array.Exists(value.GetType().GetInterfaces(), each => each.Name == contract);
}
