"""Small IFC files for tests, written instance by instance."""

import struct
import zlib


def spelled(text):
    """A STEP string literal with every character escaped."""
    return "'\\X4\\" + "".join(f"{ord(c):08X}" for c in text) + "\\X0\\'"


def reals(values):
    return "(" + ",".join(f"{value:.9f}" for value in values) + ")"


def png(width=1, height=1):
    """A grey pixel, under a header that claims this size."""

    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(b"IDAT" + zlib.compress(b"\0\x80")) + chunk(b"IEND")


class SampleModel:
    def __init__(self, project="'Sample'", prefix="$", schema="IFC4"):
        self.schema = schema
        self.instances = []
        self.global_ids = []
        self.origin = self.add("IFCCARTESIANPOINT((0.,0.,0.))")
        self.axes = self.add(f"IFCAXIS2PLACEMENT3D({self.origin},$,$)")
        self.placement = self.add(f"IFCLOCALPLACEMENT($,{self.axes})")
        self.context = self.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{self.axes},$)")
        length = self.add(f"IFCSIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)")
        units = self.add(f"IFCUNITASSIGNMENT(({length}))")
        self.project = self.add(f"IFCPROJECT('{'P' * 22}',$,{project},$,$,$,$,({self.context}),{units})")

    def add(self, text):
        """Returns the reference to the new instance; equal instances are shared."""
        if text not in self.instances:
            self.instances.append(text)
        return f"#{self.instances.index(text) + 1}"

    def block(self, size=1):
        return self.add(f"IFCBLOCK({self.axes},{size},{size},{size})")

    def frame(self, origin, z=(0, 0, 1), x=(1, 0, 0)):
        point = self.add(f"IFCCARTESIANPOINT({reals(origin)})")
        z, x = (self.add(f"IFCDIRECTION({reals(axis)})") for axis in (z, x))
        return self.add(f"IFCAXIS2PLACEMENT3D({point},{z},{x})")

    def box(self, size, origin=(0, 0, 0), **axes):
        return self.add(f"IFCBLOCK({self.frame(origin, **axes)},{reals(size)[1:-1]})")

    def cylinder(self, radius, height, origin=(0, 0, 0), **axes):
        return self.add(f"IFCRIGHTCIRCULARCYLINDER({self.frame(origin, **axes)},{height},{radius})")

    def cut(self, item, cutter):
        return self.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{item},{cutter})")

    def faces(self, points, triangles):
        """The triangles count their points from 1."""
        listed = self.add(f"IFCCARTESIANPOINTLIST3D(({','.join(map(reals, points))}))")
        return self.add(f"IFCTRIANGULATEDFACESET({listed},$,$,({','.join(map(str, triangles))}),$)")

    def textured(self, url, size=1):
        """A triangle that shows the image."""
        points = self.add(f"IFCCARTESIANPOINTLIST3D(((0.,0.,0.),({size},0.,0.),(0.,{size},0.)))")
        item = self.add(f"IFCTRIANGULATEDFACESET({points},$,.F.,((1,2,3)),$)")
        image = self.add(f"IFCIMAGETEXTURE(.T.,.T.,$,$,$,{spelled(url)})")
        corners = self.add("IFCTEXTUREVERTEXLIST(((0.,0.),(1.,0.),(0.,1.)))")
        self.add(f"IFCINDEXEDTRIANGLETEXTUREMAP(({image}),{item},{corners},((1,2,3)))")
        return self.styled(item, "'Image'", self.add(f"IFCSURFACESTYLEWITHTEXTURES(({image}))"))

    def styled(self, item, name, *more):
        shading = self.add(f"IFCSURFACESTYLESHADING({self.add('IFCCOLOURRGB($,1.,0.5,0.)')},0.)")
        style = self.add(f"IFCSURFACESTYLE({name},.BOTH.,({','.join((shading, *more))}))")
        self.add(f"IFCSTYLEDITEM({item},({style}),$)")
        return item

    def representation(self, *items):
        return self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body',$,({','.join(items)}))")

    def mapped(self, *items):
        source = self.add(f"IFCREPRESENTATIONMAP({self.axes},{self.representation(*items)})")
        target = self.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{self.origin},$,$)")
        return self.add(f"IFCMAPPEDITEM({source},{target})")

    def product(self, item, name="'Element'", global_id=None, at=None, within=None):
        """Returns the reference. Several items are joined by commas. `at` is a frame in the placement `within`."""
        self.global_ids.append(global_id or f"{len(self.global_ids):022}")
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({self.representation(item)}))")
        place = self.add(f"IFCLOCALPLACEMENT({within or '$'},{at or self.axes})")
        return self.add(f"IFCBUILDINGELEMENTPROXY({spelled(self.global_ids[-1])},$,{name},$,$,{place},{shape},$,$)")

    def element(self, *arguments, **options):
        """The same, but returns the GlobalId."""
        self.product(*arguments, **options)
        return self.global_ids[-1]

    def text(self):
        header = f"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{self.schema}'));\nENDSEC;\nDATA;\n"
        data = "".join(f"#{number}={text};\n" for number, text in enumerate(self.instances, 1))
        return f"{header}{data}ENDSEC;\nEND-ISO-10303-21;\n"

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(self.text())
        return path
