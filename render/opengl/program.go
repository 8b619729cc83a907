package opengl

import (
	"embed"
	"fmt"
	"path"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"
)

//go:embed shaders
var shaders embed.FS

// program is a linked set of shaders.
type program struct {
	id       uint32
	uniforms map[string]int32
}

// link builds a program from files in the shaders folder, with some macros defined.
func link(macros []string, files ...string) (*program, error) {
	p := &program{id: gl.CreateProgram(), uniforms: map[string]int32{}}
	head := "#version 330 core\n"
	for _, macro := range macros {
		head += "#define " + macro + "\n"
	}
	for _, file := range files {
		shader, err := compile(head, file)
		if err != nil {
			return nil, err
		}
		gl.AttachShader(p.id, shader)
		gl.DeleteShader(shader)
	}
	gl.LinkProgram(p.id)
	var linked int32
	if gl.GetProgramiv(p.id, gl.LINK_STATUS, &linked); linked == gl.FALSE {
		return nil, fmt.Errorf("linking %s: %s", strings.Join(files, ", "), infoLog(gl.GetProgramInfoLog, p.id))
	}
	gl.UseProgram(p.id)
	gl.Uniform1i(p.at("faceColors"), faceUnit)
	gl.Uniform1i(p.at("triangleColors"), triangleUnit)
	return p, nil
}

func compile(head, file string) (uint32, error) {
	kind := map[string]uint32{".vert": gl.VERTEX_SHADER, ".geom": gl.GEOMETRY_SHADER, ".frag": gl.FRAGMENT_SHADER}[path.Ext(file)]
	for _, name := range []string{"common.glsl", file} {
		text, err := shaders.ReadFile("shaders/" + name)
		if err != nil {
			return 0, err
		}
		head += string(text)
	}
	shader := gl.CreateShader(kind)
	source, free := gl.Strs(head + "\x00")
	defer free()
	gl.ShaderSource(shader, 1, source, nil)
	gl.CompileShader(shader)
	var compiled int32
	if gl.GetShaderiv(shader, gl.COMPILE_STATUS, &compiled); compiled == gl.FALSE {
		return 0, fmt.Errorf("compiling %s: %s", file, infoLog(gl.GetShaderInfoLog, shader))
	}
	return shader, nil
}

func infoLog(get func(id uint32, room int32, length *int32, text *uint8), id uint32) string {
	text := make([]uint8, 2048)
	var length int32
	get(id, int32(len(text)), &length, &text[0])
	return string(text[:length])
}

// at returns a uniform's location. OpenGL ignores values for one that the program lacks.
func (p *program) at(name string) int32 {
	location, known := p.uniforms[name]
	if !known {
		location = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.uniforms[name] = location
	}
	return location
}

// set gives a value to a uniform of the program in use: a float, a vector or a 3×3 matrix.
func (p *program) set(name string, values ...float32) {
	if len(values) == 9 {
		gl.UniformMatrix3fv(p.at(name), 1, true, &values[0])
		return
	}
	setters := [...]func(int32, int32, *float32){gl.Uniform1fv, gl.Uniform2fv, gl.Uniform3fv, gl.Uniform4fv}
	setters[len(values)-1](p.at(name), 1, &values[0])
}
