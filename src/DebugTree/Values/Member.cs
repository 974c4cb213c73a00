using System.Reflection;

namespace DebugTree.Values;

/// <summary>A field or a property to show.</summary>
/// <param name="info">The field or the property.</param>
/// <param name="storage">The field that holds its value, if reading that is all that it does.</param>
/// <param name="name">What to call it, if not by its own name.</param>
internal sealed class Member(MemberInfo info, FieldInfo? storage, string? name = null)
{
    private bool? _isClassified;

    public MemberInfo Info => info;

    public string Name => name ?? info.Name;

    public Type Type => info is PropertyInfo property ? property.PropertyType : ((FieldInfo)info).FieldType;

    public FieldInfo? Storage => storage;

    public bool IsStored => storage is not null;

    public bool IsSecret => Masking.IsEnabled && (Masking.Hides(Name) || IsClassified);

    private bool IsClassified => _isClassified ??= Members.IsClassified(info);

    /// <summary>Runs a getter, unless <see cref="IsStored"/>. What that throws becomes the value's text.</summary>
    public object? Read(object owner) => Members.Read(storage ?? info, owner);
}
