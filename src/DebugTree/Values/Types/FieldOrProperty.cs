using System.Reflection;

namespace DebugTree.Values;

/// <summary>A field or a property to show.</summary>
/// <param name="storage">The field that holds its value, if reading that is all that it does.</param>
/// <param name="name">What to call it, if not by its own name.</param>
internal sealed class FieldOrProperty(MemberInfo info, FieldInfo? storage, string? name = null)
{
    private bool? _isDeclaredSecret;
    private bool? _canPeek;

    public MemberInfo Info => info;

    public string Name => name ?? info.Name;

    public Type Type => info is PropertyInfo property ? property.PropertyType : ((FieldInfo)info).FieldType;

    public FieldInfo? Storage => storage;

    public bool IsStored => storage is not null;

    public bool IsPublic => info is FieldInfo { IsPublic: true } or PropertyInfo { GetMethod.IsPublic: true };

    public bool CanPeek => _canPeek ??= storage is not null && FieldReader.CanRead(storage);

    public bool IsSecret => Masking.IsEnabled && (PropertyNames.IsSecret(Name) || IsDeclaredSecret);

    private bool IsDeclaredSecret =>
        _isDeclaredSecret ??= SecretNames.IsKeyOfSettings(info.ReflectedType!.Name, Name)
            || MemberReader.IsClassified(info);

    /// <summary>Runs a getter, unless <see cref="IsStored"/>. What that throws becomes the value's text.</summary>
    public object? Read(object owner) => MemberReader.Read(storage ?? info, owner);

    /// <summary>The same, but what it throws becomes a <see cref="MemberReader.Failure"/>.</summary>
    public object? TryRead(object owner) => MemberReader.TryRead(storage ?? info, owner);

    /// <summary>Reads it without running any code, even a static initialiser. Null if that is impossible.</summary>
    public object? Peek(object owner) => CanPeek ? FieldReader.Read(storage!, owner) : null;
}
