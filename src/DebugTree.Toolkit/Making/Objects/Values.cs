using System.Collections;
using System.Reflection;
using DebugTree.Recording;

namespace DebugTree.Toolkit;

/// <summary>What kind of thing a value is, and how to look inside it without changing the program.</summary>
internal static class Values
{
    /// <summary>Whether its own text says all, or its members would block, or lead into the runtime's innards.</summary>
    public static bool IsOpaque(object value) =>
        value is string or IConvertible or IFormattable or Uri or Version or Delegate or MemberInfo or Assembly or Module or System.Text.StringBuilder
            or Stream or TextReader or WaitHandle or CancellationToken or Thread or FileSystemInfo or IQueryable or IntPtr or UIntPtr
        || value.GetType().Namespace == "System.Text.Json";

    /// <summary>A task's or a lazy value's result if it has one already, or else its state. False for anything else.</summary>
    public static bool TryPeek(object value, out object? result)
    {
        var type = value.GetType();
        var name = type.IsGenericType ? type.GetGenericTypeDefinition().FullName : type.FullName;
        result = value switch
        {
            Task { Status: TaskStatus.RanToCompletion } when type.GetProperty("Result") is { PropertyType.IsVisible: true } property => property.GetValue(value),
            Task task => $"({task.Status})",
            _ when name is "System.Lazy`1" or "System.Threading.ThreadLocal`1" =>
                Equals(type.GetProperty("IsValueCreated")!.GetValue(value), true) ? type.GetProperty("Value")!.GetValue(value) : "(not created)",

            // Reading a ValueTask's result would use it up.
            _ when name is "System.Threading.Tasks.ValueTask`1" or "System.Threading.Tasks.ValueTask" => "(ValueTask)",
            _ => value,
        };
        return !ReferenceEquals(result, value);
    }

    /// <summary>A sequence's items, each with its key if it is a dictionary's.</summary>
    public static IEnumerable<(object? Key, object? Value)> Items(IEnumerable sequence)
    {
        foreach (var item in sequence)
        {
            var type = item?.GetType();
            if (item is KeyValuePair<string, object?> usual)
                yield return (usual.Key, usual.Value);
            else if (item is DictionaryEntry entry)
                yield return (entry.Key, entry.Value);
            else if (type is { IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
                yield return (type.GetProperty("Key")!.GetValue(item) ?? "null", type.GetProperty("Value")!.GetValue(item));
            else
                yield return (null, item);
        }
    }

    /// <summary>Public fields and readable properties, a base type's first, in the order of their declaration.</summary>
    public static IEnumerable<(MemberInfo Member, Type Type)> Members(Type type)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        static int Generation(Type? each) => each is null ? 0 : 1 + Generation(each.BaseType);

        return type.GetFields(Public).Select(static field => (Member: (MemberInfo)field, Type: field.FieldType))
            .Concat(type.GetProperties(Public)
                .Where(static property => property.GetGetMethod() is not null && property.GetIndexParameters().Length == 0)
                .Select(static property => (Member: (MemberInfo)property, Type: property.PropertyType)))
            .Where(static each => !each.Type.IsPointer && !each.Type.CustomAttributes.Any(static attribute => attribute.AttributeType.Name == "IsByRefLikeAttribute"))
            .OrderBy(static each => (Generation(each.Member.DeclaringType), each.Member.MetadataToken));
    }

    /// <summary>Runs a getter or a parameterless method. What that throws becomes the value's text.</summary>
    public static object? Read(MemberInfo member, object owner)
    {
        try
        {
            return member switch
            {
                FieldInfo field => field.GetValue(owner),
                PropertyInfo property => property.GetValue(owner),
                _ => ((MethodInfo)member).Invoke(owner, null),
            };
        }
        catch (Exception error)
        {
            return ValueText.Threw(error is TargetInvocationException { InnerException: { } cause } ? cause : error);
        }
    }
}
